export const ROLES = ["intake", "reader", "agent", "admin", "mailer"] as const;
export type Role = typeof ROLES[number];

/** The roles that hold each permission. Every route names one permission. */
export const PERMISSIONS = {
  identify: ["intake", "reader", "agent", "admin"],
  create: ["intake", "agent", "admin"],
  read: ["reader", "agent", "admin"],
  change: ["agent", "admin"],
  handInMail: ["admin", "mailer"],
  administer: ["admin"],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

export function may(role: Role, permission: Permission): boolean {
  return PERMISSIONS[permission].some((holder) => holder === role);
}
