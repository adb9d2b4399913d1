// The lists and small rules that a user interface needs, in order to offer only what the API takes.
export { may, type Permission, ROLES, STAFF_ROLES } from "../domain/access.ts";
export { isImage, MAX_CLAIMS } from "../domain/attachments/attachment.ts";
export { recipientsOf } from "../domain/mail/queue-mail.ts";
export { fillIn, PLACEHOLDERS } from "../domain/actions/placeholders.ts";
export { TRIGGERS } from "../domain/rules/rule.ts";
export { type Block, blocksOf, inlinePartsOf } from "../domain/rich-text.ts";
export { EVENT_TYPES } from "../domain/tickets/events.ts";
export { IMPORT_FIELDS } from "../domain/import-options.ts";
export { DAY, instantAt, parseInstant } from "../domain/instant.ts";
export { foldCase } from "../domain/text.ts";
export { CHANNELS, PRIORITIES } from "../domain/tickets/ticket.ts";
export { timeZone } from "../domain/time-zone.ts";
export { isOpen, OPEN_STATUSES, STATUSES, wayBetween } from "../domain/tickets/workflow.ts";
export { matchesIn } from "../domain/search/excerpt.ts";
export { readSearch, type Term } from "../domain/search/terms.ts";
export { businessTime, WEEKDAYS } from "../domain/sla/calendar.ts";
export { CLOCK_NAMES } from "../domain/sla/clock.ts";
export { MAX_REPORT_DAYS, periodsIn } from "../domain/reports/periods.ts";
