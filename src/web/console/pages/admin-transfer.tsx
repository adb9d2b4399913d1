import type { JSX } from "hono/jsx/jsx-runtime";
import { decodeBase64, encodeBase64 } from "hono/utils/encode";
import type { ImportOptions, ImportReport } from "../../../client/index.ts";
import { IMPORT_FIELDS } from "../../../contract/vocabulary.ts";
import { BLANK, type Draft, type FormValues, readForm, readFormData } from "../../forms.ts";
import { need } from "../../page-error.ts";
import { Hidden, Refusal, SelectField, TextArea, TextField } from "../../views/fields.tsx";
import { formatCount } from "../../views/marks.tsx";
import { Property } from "../../views/property.tsx";
import type { PageContext } from "../context.ts";
import { renderPage, Sheet } from "../views/layout.tsx";

const TITLE = "Import and export";
const DATE_ORDERS = [
  ["", "As the file shows"],
  ["dmy", "Day first"],
  ["mdy", "Month first"],
] as const;

interface Outcome {
  readonly report: ImportReport;
  readonly stored: boolean;
}

export function showTransfer(c: PageContext): Promise<Response> {
  return transferPage(c, BLANK);
}

export async function downloadExport(c: PageContext): Promise<Response> {
  return await need(
    c.get("desk").export({ format: c.req.query("format") === "jsonl" ? "jsonl" : "csv" }),
  );
}

/**
 * A preview carries the file along in its form. The console has nowhere to keep it, and needs no
 * script.
 */
export async function importFile(c: PageContext): Promise<Response> {
  const chosen = (await readFormData(c)).get("file");
  const isNew = chosen instanceof File && chosen.name !== "";
  const values: FormValues = {
    ...await readForm(c),
    ...isNew && { fileName: chosen.name, carried: encodeBase64(await chosen.arrayBuffer()) },
  };
  const options = optionsIn(values);
  // Whichever button was pressed, another file or other options have not been previewed.
  const stored = !isNew && values.previewed === JSON.stringify(options);

  const file = new Blob([decodeBase64(values.carried ?? "")]);
  const report = await c.get("desk").importCsv(file, { ...options, dryRun: !stored });
  if (!report.ok) return transferPage(c, { values, problem: report.error });
  return transferPage(c, stored ? BLANK : { values }, { report: report.value, stored });
}

function optionsIn(
  { skipInvalid, dateOrder, timeZone, map, mapStatus, mapPriority }: FormValues,
): ImportOptions {
  return {
    skipInvalid: skipInvalid === "true",
    dateOrder: dateOrder as ImportOptions["dateOrder"],
    timeZone,
    map: map?.split("\n"),
    mapStatus: mapStatus?.split("\n"),
    mapPriority: mapPriority?.split("\n"),
  };
}

function transferPage(c: PageContext, draft: Draft, outcome?: Outcome): Promise<Response> {
  const { values: { fileName, carried, skipInvalid }, problem } = draft;
  const badRows = Object.entries(problem?.errors ?? {}).filter(([path]) =>
    path.startsWith("rows.")
  );
  const ready = outcome && !outcome.stored ? outcome.report.imported : 0;

  return renderPage(
    c,
    { title: TITLE, current: "/admin/transfer", status: problem?.status },
    <Sheet title={TITLE}>
      <form method="post" enctype="multipart/form-data" class="box">
        <h2>Import tickets</h2>
        <Refusal problem={problem} />
        {badRows.length > 0 && (
          <div class="notice error" role="alert">
            <b>Nothing was stored. Correct these rows, or use the options below.</b>
            <ul>
              {badRows.map(([path, messages]) => (
                <li>Row {path.split(".").slice(1).join(", ")}: {messages.join(" ")}</li>
              ))}
            </ul>
          </div>
        )}
        {outcome && <Report {...outcome} />}
        <Hidden values={{ fileName, carried }} />
        <TextField
          draft={draft}
          name="file"
          type="file"
          label="CSV file"
          hint={fileName
            ? `Using ${fileName}, unless you choose another.`
            : "From Jira, Zendesk, Freshdesk, osTicket, GitHub or a spreadsheet. Up to 10 MiB."}
        />
        <details open={problem !== undefined}>
          <summary>Options</summary>
          <div class="pair">
            <SelectField
              draft={draft}
              name="dateOrder"
              label="Dates like 03/04/2024"
              options={DATE_ORDERS}
            />
            <TextField
              draft={draft}
              name="timeZone"
              label="Time zone of the file"
              hint="Like Europe/Berlin. UTC if empty."
            />
            <TextArea
              draft={draft}
              name="mapStatus"
              label="Map statuses"
              rows={2}
              hint="One a line, like Parked=Waiting."
            />
            <TextArea
              draft={draft}
              name="mapPriority"
              label="Map priorities"
              rows={2}
              hint="One a line, like P1=Critical."
            />
          </div>
          <TextArea
            draft={draft}
            name="map"
            label="Map columns"
            rows={2}
            hint={`Like Betreff=title. Fields: ${IMPORT_FIELDS.join(", ")}.`}
          />
          <label class="tick">
            <input
              type="checkbox"
              name="skipInvalid"
              value="true"
              checked={skipInvalid === "true"}
            />Leave bad rows out, and import the rest
          </label>
        </details>
        <div class="buttons">
          <button type="submit" class={ready > 0 ? undefined : "primary"}>Preview</button>
          {ready > 0 && (
            <button
              type="submit"
              class="primary"
              name="previewed"
              value={JSON.stringify(optionsIn(draft.values))}
            >
              Import {tickets(ready)}
            </button>
          )}
        </div>
      </form>
      <section class="box">
        <h2>Export</h2>
        <p class="muted">
          CSV opens in a spreadsheet. The backup is the whole desk but its keys and webhooks, for
          {" "}
          <code>edgedesk restore</code>.
        </p>
        <div class="buttons">
          <a class="button" href="/admin/export">Download CSV</a>
          <a class="button" href="/admin/export?format=jsonl">Download backup</a>
        </div>
      </section>
    </Sheet>,
  );
}

function Report({ report, stored }: Outcome): JSX.Element {
  const { imported, skipped, invalid, columns, ignoredColumns, warnings } = report;
  return (
    <>
      <p class={stored ? "notice success" : "notice"} role="status">
        <b>
          {stored
            ? `Imported ${tickets(imported)}.`
            : `Preview: ${tickets(imported)} to import. Nothing is stored yet.`}
        </b>{" "}
        Already present: {formatCount(skipped)}. Invalid: {formatCount(invalid)}.{" "}
        {stored && <a href="/?view=all">See all tickets</a>}
      </p>
      <div class="pair report">
        <dl>
          {Object.entries(columns).map(([theirs, ours]) => (
            <Property name={theirs}>
              <code>{ours}</code>
            </Property>
          ))}
          {ignoredColumns.map((theirs) => (
            <Property name={theirs} valueClass="muted">ignored</Property>
          ))}
        </dl>
        <ul class="muted">{warnings.map((warning) => <li>{warning}</li>)}</ul>
      </div>
    </>
  );
}

function tickets(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "ticket" : "tickets"}`;
}
