export function benchAudit() {}
