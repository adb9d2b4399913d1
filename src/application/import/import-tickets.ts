import type { DateOrder, ImportField, ImportOptions } from "../../domain/import-options.ts";
import type { Failed, FieldErrors, Result } from "../../domain/result.ts";
import { oneLine } from "../../domain/text.ts";
import type { Context } from "../context.ts";
import type { ByteSource, Csv, CsvFile, Unreadable } from "../ports/csv.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";
import { settledDateOrder } from "./data-rows.ts";
import { Findings } from "./findings.ts";
import { findLayout, type Layout } from "./layout.ts";
import { nameKey, quote } from "./names.ts";
import { type Placed, placeRows } from "./place-rows.ts";
import { type ReadRows, readTickets } from "./read-tickets.ts";

export interface ImportTickets extends ImportOptions {
  readonly source: ByteSource;
  readonly onProgress?: (stage: "Checking" | "Importing", rows: number) => void;
}

export interface ImportReport extends Placed {
  readonly invalid: number;
  /** The field that each of their columns went to. */
  readonly columns: Record<string, ImportField>;
  readonly ignoredColumns: readonly string[];
  readonly warnings: readonly string[];
}

/** Checks the whole file, then stores it in many commits. A rerun adds only what is missing. */
export async function importTickets(
  context: Context,
  csv: Csv,
  request: ImportTickets,
): Promise<Result<Committed<ImportReport>>> {
  const { source, map = [], onProgress } = request;

  const file = await csv.open(source);
  if (!file.ok) return refuseFile(file.error);
  const layout = await findLayout(file.value, map);
  if (!layout.ok) return refuseFile(layout.error);
  const absent = map.find(([theirs]) =>
    !layout.value.header.cells.map(nameKey).includes(nameKey(theirs))
  );
  if (absent) {
    return refuse("1 option is invalid.", { map: [`The file has no column ${quote(absent[0])}.`] });
  }

  const shownOrder = request.dateOrder
    ? undefined
    : await settledDateOrder(file.value, layout.value);
  const options = { ...request, dateOrder: request.dateOrder ?? shownOrder };
  const readRows = (): ReadRows => readTickets(file.value, layout.value, options);
  const findings = new Findings();
  let checked = 0;
  for await (const row of readRows()) {
    if (!row.ok) return refuseFile(row.error);
    findings.add(row.value);
    checked++;
    onProgress?.("Checking", checked);
  }
  if (findings.invalid > 0 && !request.skipInvalid) {
    const rows = findings.invalid === 1 ? "1 row is" : `${findings.invalid} rows are`;
    const advice = "Correct the file, or leave bad rows out with --skip-invalid (skipInvalid).";
    return refuse(`${rows} invalid, so nothing was stored. ${advice}`, findings.errors);
  }

  const placed = await placeRows(context, layout.value, readRows(), {
    ...request,
    onNote: (row, note) => findings.note(row, note),
    onRows: (rows) => onProgress?.("Importing", rows),
  });
  if (!placed.ok) return placed;

  const warnings = [...assumptions(file.value, layout.value, shownOrder), ...findings.warnings()];
  if (checked === 0) warnings.push("The file has a header but no rows.");
  const report = {
    ...placed.value,
    invalid: findings.invalid,
    ...describeColumns(layout.value),
    warnings,
  };
  // Every batch has had its own commit. This last one is empty, and vouches for the report.
  return new UnitOfWork(context).commit(report);
}

/** What was concluded from the file as a whole. */
function* assumptions(
  { encoding }: CsvFile,
  { header, rowsAbove }: Layout,
  order?: DateOrder,
): Generator<string> {
  if (encoding === "Windows-1252") yield "The file is not UTF-8, and was read as Windows-1252.";
  if (rowsAbove > 0) {
    yield `Row ${header.number} is the header, and what stands above it was left out.`;
  }
  if (order) {
    yield `Dates in numbers were read as ${order === "dmy" ? "day, month" : "month, day"}, year.`;
  }
}

function describeColumns(
  { header, fields }: Layout,
): Pick<ImportReport, "columns" | "ignoredColumns"> {
  const columns = header.cells.map((cell, index) => [oneLine(cell), fields[index]] as const);
  const ignored = columns.filter(([name, field]) => name && !field).map(([name]) => name);
  return {
    columns: Object.fromEntries(columns.flatMap(([name, field]) => field ? [[name, field]] : [])),
    ignoredColumns: [...new Set(ignored)],
  };
}

function refuseFile({ message, row }: Unreadable): Failed {
  if (row === undefined) return refuse(message, { file: [message] });
  return refuse(`Row ${row}: ${message}`, { [`rows.${row}.row`]: [message] });
}

function refuse(message: string, errors: FieldErrors): Failed {
  return { ok: false, error: { code: "import_tickets.validation_failed", message, errors } };
}
