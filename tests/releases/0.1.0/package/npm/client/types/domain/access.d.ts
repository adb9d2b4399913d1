// Made by `deno task build:client`. Do not edit.
export declare const ROLES: readonly ["intake", "reader", "agent", "admin"];
export type Role = typeof ROLES[number];
/** The roles that hold each permission. Every route names one permission. */
export declare const PERMISSIONS: {
    readonly identify: readonly ["intake", "reader", "agent", "admin"];
    readonly create: readonly ["intake", "agent", "admin"];
    readonly read: readonly ["reader", "agent", "admin"];
    readonly change: readonly ["agent", "admin"];
    readonly administer: readonly ["admin"];
};
export type Permission = keyof typeof PERMISSIONS;
export declare function may(role: Role, permission: Permission): boolean;
