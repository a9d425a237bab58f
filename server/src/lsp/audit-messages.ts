export type AuditRequests = Record<never, never>;

export type AuditNotifications = Record<never, never>;
