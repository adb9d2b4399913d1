import type { DateOrder } from "../../domain/import-options.ts";
import { ok, type Result } from "../../domain/result.ts";
import { isBlank } from "../../domain/text.ts";
import type { CsvFile, CsvRow, Unreadable } from "../ports/csv.ts";
import { DateOrderEvidence } from "./date-order.ts";
import type { Layout } from "./layout.ts";
import { nameKey } from "./names.ts";
import { COMMENT_FIELDS, commentDate } from "./row-comments.ts";
import { zonedTimesReader } from "./zoned-times.ts";

/** The rows below the header, without empty ones and without the header where it comes again. */
export async function* dataRows(
  file: CsvFile,
  layout: Layout,
): AsyncGenerator<Result<CsvRow[], Unreadable>> {
  const { delimiter, header } = layout;
  const withZonedTimes = zonedTimesReader(layout);
  const headerKeys = header.cells.map(nameKey);
  const hasSeveralColumns = headerKeys.filter(Boolean).length > 1;
  const isHeader = (cells: readonly string[]): boolean =>
    hasSeveralColumns &&
    headerKeys.every((key, index) => nameKey(cells[index] ?? "") === key);

  const isData = ({ number, cells }: CsvRow): boolean =>
    number > header.number && !cells.every(isBlank) && !isHeader(cells) && !isFence(cells);

  for await (const batch of file.rows(delimiter)) {
    yield batch.ok ? ok(withZonedTimes(batch.value.filter(isData))) : batch;
  }
}

/** The line that closes a block of code, in a file that was copied out of a chat or a wiki. */
function isFence([first = "", ...others]: readonly string[]): boolean {
  return others.length === 0 && first.trim() === "```";
}

/** The order of day, month and year, if the file's dates show it and none contradicts them. */
export async function settledDateOrder(
  file: CsvFile,
  layout: Layout,
): Promise<DateOrder | undefined> {
  const evidence = new DateOrderEvidence();
  for await (const batch of dataRows(file, layout)) {
    for (const { cells } of batch.ok ? batch.value : []) {
      layout.fields.forEach((field, index) => {
        if (field?.endsWith("At")) evidence.add(cells[index] ?? "");
        if (COMMENT_FIELDS.some((each) => each === field)) {
          evidence.add(commentDate(cells[index] ?? "") ?? "");
        }
      });
    }
  }
  return evidence.settled();
}
