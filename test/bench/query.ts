export function benchQuery() {}
