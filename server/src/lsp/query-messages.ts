export type QueryRequests = Record<never, never>;

export type QueryNotifications = Record<never, never>;
