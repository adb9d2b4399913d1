import type { ByteSource, Unreadable } from "../../application/ports/csv.ts";
import { type Failed, ok, type Result } from "../../domain/result.ts";

const SAVE_AS = 'Save it as "CSV UTF-8".';

/** How files that are often mistaken for CSV begin. */
const SIGNATURES = {
  "PK\x03\x04": "an Excel workbook (xlsx) or another zip archive",
  "\xd0\xcf\x11\xe0": "an Excel workbook (xls)",
  "%PDF-": "a PDF",
  "\x1f\x8b": "a gzip archive",
};

export async function* decode(
  source: ByteSource,
  encoding: string,
  fatal = false,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for await (const bytes of source()) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** Looks at the whole file: its one byte that is not UTF-8 may be its last. */
export async function detectEncoding(source: ByteSource): Promise<Result<string, Unreadable>> {
  const head = await firstBytes(source);
  if (head === "") return unreadable("The file is empty.");
  const kind = Object.entries(SIGNATURES).find(([start]) => head.startsWith(start))?.[1];
  if (kind) return unreadable(`The file is ${kind}, not CSV. ${SAVE_AS}`);

  const marked = markedEncoding(head);
  if (!marked?.startsWith("UTF-16") && head.includes("\0") || /^(\xff\xfe)?\0\0/.test(head)) {
    return unreadable(`The file is binary or UTF-32, not CSV. ${SAVE_AS}`);
  }
  if (await isValid(source, marked ?? "UTF-8")) return ok(marked ?? "UTF-8");
  if (marked) {
    return unreadable(`The file says that it is ${marked}, but it is damaged or cut short.`);
  }
  return await asLegacyEncoding(source);
}

function markedEncoding(head: string): string | undefined {
  if (head.startsWith("\xef\xbb\xbf")) return "UTF-8";
  // Without a mark, UTF-16 shows in the zero byte of each ASCII character.
  if (/^(\xff\xfe|([^\0]\0){4})/.test(head)) return "UTF-16LE";
  if (/^(\xfe\xff|(\0[^\0]){4})/.test(head)) return "UTF-16BE";
}

/** Any bytes decode as Windows-1252, so this refuses what would plainly come out as nonsense. */
async function asLegacyEncoding(source: ByteSource): Promise<Result<string, Unreadable>> {
  let valid = 0, invalid = 0, invalidInRuns = 0;
  for await (const text of decode(source, "UTF-8")) {
    for (const [run] of text.matchAll(/[\u0080-\uffff]+/g)) {
      // ß before a closing quote happens to be valid UTF-8, for a letter from U+07C0 on.
      const bad = run.split(/[\ufffd\u07c0-\u07ff]/).length - 1;
      valid += run.length - bad;
      invalid += bad;
      if (run.length > 3) invalidInRuns += bad;
    }
  }
  if (valid >= invalid) return unreadable(`The file mixes UTF-8 with another encoding. ${SAVE_AS}`);
  // Western words have an accent here and there. Other alphabets are all such bytes.
  if (invalidInRuns > invalid / 2) {
    return unreadable(`The file is not UTF-8, UTF-16 or Windows-1252. ${SAVE_AS}`);
  }
  return ok("Windows-1252");
}

async function isValid(source: ByteSource, encoding: string): Promise<boolean> {
  try {
    for await (const _text of decode(source, encoding, true));
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** One character for each byte. */
async function firstBytes(source: ByteSource): Promise<string> {
  for await (const bytes of source()) return String.fromCharCode(...bytes.subarray(0, 64));
  return "";
}

function unreadable(message: string): Failed<Unreadable> {
  return { ok: false, error: { message } };
}
