// Made by `deno task build:client`. Do not edit.
/** In workflow order, which is also their sort order. */
export declare const STATUSES: readonly ["New", "Triaged", "InProgress", "Waiting", "Resolved", "Closed"];
export type Status = typeof STATUSES[number];
export declare const OPEN_STATUSES: readonly Status[];
export declare const TRANSITIONS: Readonly<Record<Status, readonly Status[]>>;
export declare function isOpen(status: Status): boolean;
