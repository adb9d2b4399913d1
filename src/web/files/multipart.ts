// Finds the files of a `FileField` in the bytes of a multipart form (RFC 7578), for the two things
// that `formData()` cannot do: read a form that was cut off, and, in Deno 2.9, a name with ; or =.

const [CR, QUOTE] = [0x0d, 0x22];
/** While the form is parsed, control characters stand in. The API drops those from a name. */
const MASKS = new Map([[0x3b, 0x01], [0x3d, 0x02]]);

interface FilePart {
  readonly start: number;
  readonly nameStart: number;
}

/** The form up to its first file, ended with one more field. `undefined` if it has no file. */
export function withoutFiles(form: Uint8Array, field: string): string | undefined {
  const [first] = fileParts(form);
  if (!first) return undefined;
  const texts = new TextDecoder().decode(form.subarray(0, first.start));
  return `${texts}${partStart(form, field)}\r\n\r\ntrue\r\n${delimiterOf(form)}--`;
}

/** In place, since the form may be large. `nameOf` undoes it. */
export function maskNames(form: Uint8Array): void {
  for (const { nameStart } of fileParts(form)) {
    const name = form.subarray(nameStart, form.indexOf(QUOTE, nameStart));
    name.set(name.map((byte) => MASKS.get(byte) ?? byte));
  }
}

/** A browser sends a quote as %22. */
export function nameOf({ name }: File): string {
  return name.replaceAll("\x01", ";").replaceAll("\x02", "=").replaceAll("%22", '"');
}

function* fileParts(form: Uint8Array): Generator<FilePart> {
  const head = new TextEncoder().encode(`${partStart(form, "files")}; filename="`);
  for (let start = -1; (start = form.indexOf(CR, start + 1)) >= 0;) {
    if (head.every((byte, at) => form[start + at] === byte)) {
      yield { start, nameStart: start + head.length };
    }
  }
}

function partStart(form: Uint8Array, field: string): string {
  return `\r\n${delimiterOf(form)}\r\nContent-Disposition: form-data; name="${field}"`;
}

/** The first line: two dashes, and a boundary of at most 70 characters. */
function delimiterOf(form: Uint8Array): string {
  return new TextDecoder().decode(form.subarray(0, 72)).split("\r")[0] ?? "";
}
