import { decodeBase64, encodeBase64 } from "hono/utils/encode";
import { BLANK, type Draft, type FormValues, readForm, readFormData } from "../../../forms.ts";
import { need } from "../../../need.ts";
import { Hidden, TextField } from "../../../views/fields.tsx";
import type { PageContext } from "../../context.ts";
import { renderPage, Sheet } from "../../frame/layout.tsx";
import { Refusal } from "../../views/refusal.tsx";
import { ImportOptionFields, optionsIn } from "./import-options.tsx";
import { BadRows, type Outcome, pendingWork, Report } from "./import-report.tsx";

const TITLE = "Import and export";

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

function transferPage(c: PageContext, draft: Draft, outcome?: Outcome): Promise<Response> {
  const { values: { fileName, carried }, problem } = draft;
  const work = outcome && pendingWork(outcome);

  return renderPage(
    c,
    { title: TITLE, current: "/admin/transfer", status: problem?.status },
    <Sheet title={TITLE}>
      <form method="post" enctype="multipart/form-data" class="box">
        <h2>Import tickets</h2>
        <Refusal problem={problem} />
        <BadRows problem={problem} />
        {outcome && <Report {...outcome} />}
        <Hidden values={{ fileName, carried }} />
        <TextField
          draft={draft}
          name="file"
          type="file"
          label="CSV file"
          hint={fileName
            ? `Using ${fileName}, unless you choose another.`
            : "From another desk or a spreadsheet, or GitHub's JSON. Up to 10 MiB."}
        />
        <ImportOptionFields draft={draft} />
        <div class="buttons">
          <button type="submit" class={work ? undefined : "primary"}>Preview</button>
          {work && (
            <button
              type="submit"
              class="primary"
              name="previewed"
              value={JSON.stringify(optionsIn(draft.values))}
            >
              {work}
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
