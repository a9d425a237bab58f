export type CompareRequests = Record<never, never>;

export type CompareNotifications = Record<never, never>;
