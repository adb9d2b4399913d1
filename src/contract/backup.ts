import { choice, object, wheneverObject } from "./fields.ts";
import { singleOr } from "./query-fields.ts";
import { ticketFilterFields } from "./ticket-search.ts";

export const exportQuery = object({
  format: singleOr(choice("Format", ["csv", "jsonl"]), "csv"),
  ...ticketFilterFields,
}).refine(
  ({ format, ...filter }) =>
    format !== "jsonl" || Object.values(filter).every((value) => value === undefined),
  {
    error: "jsonl is always the whole desk. Filters go with csv.",
    path: ["format"],
    when: wheneverObject,
  },
).transform(({ format, ...filter }) => ({ format, filter })).meta({ typeName: "ExportQuery" });
