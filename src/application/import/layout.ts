import { IMPORT_FIELDS, type ImportField, type Mapping } from "../../domain/import-options.ts";
import { ok, type Result } from "../../domain/result.ts";
import { isBlank } from "../../domain/text.ts";
import type { CsvFile, CsvRow, Unreadable } from "../ports/csv.ts";
import { KNOWN_DESKS, type KnownDesk } from "./known-desks.ts";
import { exactKey, nameKey, quote } from "./names.ts";

/** On a tie the first wins. That is the tab, so that a file of one column keeps its commas. */
const DELIMITERS = ["\t", ",", ";"];
const HEADER_WITHIN_ROWS = 50;

/** How a file is laid out. */
export interface Layout {
  readonly delimiter: string;
  readonly header: CsvRow;
  /** Filled rows above the header, such as a report's title. */
  readonly rowsAbove: number;
  /** The field of each column. An ignored one has none. */
  readonly fields: readonly (ImportField | undefined)[];
  /** The desk that seems to have written it. */
  readonly desk?: KnownDesk;
}

type ColumnMap = Mapping<ImportField | "ignore">;

/** The header is the early row with a title column, under any delimiter, that we know best. */
export async function findLayout(
  file: CsvFile,
  map: ColumnMap,
): Promise<Result<Layout, Unreadable>> {
  const candidates: Layout[] = [];
  const failures: Unreadable[] = [];
  for (const delimiter of DELIMITERS) {
    const { rows, failure } = await firstRows(file, delimiter);
    if (failure) failures.push(failure);
    const layouts = rows.map((header, rowsAbove) => ({
      delimiter,
      header,
      rowsAbove,
      ...assignFields(header.cells, map),
    }));
    // Below a row that is just as full, a row is data that happens to say "Title", unless all of it
    // is headers.
    candidates.push(
      ...layouts.filter((layout, index) =>
        known(layout) === filled(layout) ||
        layouts.slice(0, index).every((above) => filled(above) < filled(layout))
      ),
    );
  }

  candidates.sort((a, b) =>
    known(b) - known(a) || filled(b) - filled(a) || a.header.number - b.header.number
  );
  const layout = candidates.find(({ fields }) => fields.includes("title"));
  if (layout) return ok(layout);

  const [likeliest] = candidates;
  if (!likeliest) return { ok: false, error: failures[0] ?? { message: "The file is empty." } };
  const columns = likeliest.header.cells.slice(0, 12).map(quote).join(", ");
  const message =
    `There is no title column among ${columns}. Name one with --map 'Their column=title' (map).`;
  return { ok: false, error: { message, row: likeliest.header.number } };
}

function known({ fields }: Layout): number {
  return new Set(fields.filter(Boolean)).size;
}

function filled({ header }: Layout): number {
  return header.cells.filter((cell) => !isBlank(cell)).length;
}

async function firstRows(
  file: CsvFile,
  delimiter: string,
): Promise<{ rows: CsvRow[]; failure?: Unreadable }> {
  const rows: CsvRow[] = [];
  for await (const batch of file.rows(delimiter)) {
    if (!batch.ok) return { rows, failure: batch.error };
    const written = batch.value.filter(({ cells }) => !cells.every(isBlank));
    rows.push(...written.slice(0, HEADER_WITHIN_ROWS - rows.length));
    if (rows.length === HEADER_WITHIN_ROWS) break;
  }
  return { rows };
}

function assignFields(cells: readonly string[], map: ColumnMap): Pick<Layout, "fields" | "desk"> {
  // A header that a mapping spells exactly is kept apart from others that differ only in
  // punctuation.
  const exact = new Set(map.map(([theirs]) => exactKey(theirs)));
  const keys = cells.map((cell) => exact.has(exactKey(cell)) ? exactKey(cell) : nameKey(cell));
  const present = new Set(keys);
  const desk = likeliestDesk(new Set(cells.map(nameKey)));
  const assigned = new Map(
    map.map((
      [theirs, ours],
    ) => [present.has(exactKey(theirs)) ? exactKey(theirs) : nameKey(theirs), ours]),
  );
  const mapped = new Set(assigned.values());

  for (const field of IMPORT_FIELDS.filter((each) => !mapped.has(each))) {
    const others = KNOWN_DESKS.flatMap(({ headers }) => headers[field] ?? []);
    const key = [...desk?.headers[field] ?? [], field, ...others].map(nameKey).find((each) =>
      present.has(each) && !assigned.has(each)
    );
    if (key) assigned.set(key, field);
  }
  return {
    desk,
    fields: keys.map((key) => assigned.get(key)).map((field) =>
      field === "ignore" ? undefined : field
    ),
  };
}

/** The desk with the largest share of its fields in the file, if that is at least half. */
function likeliestDesk(present: ReadonlySet<string>): KnownDesk | undefined {
  if (present.has(nameKey("edgedeskId"))) return undefined;
  function share({ headers }: KnownDesk): number {
    const fields = Object.values(headers);
    return fields.filter((names) => names.some((name) => present.has(nameKey(name)))).length /
      fields.length;
  }
  return KNOWN_DESKS.filter((desk) => share(desk) >= 0.5).sort((a, b) => share(b) - share(a))[0];
}
