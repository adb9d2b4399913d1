import type { JSX } from "hono/jsx/jsx-runtime";
import { MAX_FILES_BYTES } from "../files/limit-files.ts";
import { keptFiles } from "../files/uploads.ts";
import { type Draft, messagesFor } from "../forms.ts";
import { formatSize } from "../scripts/format-size.ts";
import { Tick } from "./fields.tsx";
import { Icon } from "./icon.tsx";

interface FileFieldProps {
  readonly draft: Draft;
  readonly maxBytes: number;
  /** For a form that takes so few that it should say so. */
  readonly maxFiles?: number;
}

/** Comes after a form's texts, so that they arrive even if the files are too large to. */
export function FileField({ draft, maxBytes, maxFiles }: FileFieldProps): JSX.Element {
  const messages = messagesFor(draft, "attachmentIds");
  return (
    <div class="attach">
      {keptFiles(draft.values).map(({ value, filename }) => (
        <Tick name="kept" value={value} checked>
          <bdi>{filename}</bdi>
        </Tick>
      ))}
      <ul class="chosen" aria-live="polite"></ul>
      <label for="files">
        <Icon name="clip" />Attach files
      </label>
      <input
        id="files"
        name="files"
        type="file"
        multiple
        autocomplete="off"
        aria-describedby="files-note"
        aria-invalid={messages.length > 0 ? "true" : undefined}
        data-max-files={maxFiles}
        data-max-each={maxBytes}
        data-max-together={MAX_FILES_BYTES}
      />
      <p id="files-note" class={messages.length > 0 ? "invalid" : "hint"}>
        {messages.join(" ") || (
          <>
            <span class="if-scripted">Or drop or paste them.</span>
            {` Up to ${maxFiles ? `${maxFiles} files, ` : ""}${formatSize(maxBytes)} each.`}
          </>
        )}
      </p>
    </div>
  );
}
