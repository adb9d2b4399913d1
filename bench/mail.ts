import { type Server, startServer } from "./desk-process.ts";
import { printTable } from "./report.ts";
import { fillDesk } from "./sample-desk.ts";
import { prose, seededRandom } from "./sample-text.ts";

const MAILS = 3000;
const CONNECTIONS = 32;

/** Mail in by the route. wrk cannot serve here, since no two mails may be the same. */
export async function benchMail(folder: string): Promise<void> {
  const desk = await fillDesk(`${folder}/desk.db`, 10_000, "real");
  const random = seededRandom();
  const mails = Array.from({ length: 2 * MAILS }, (_, index) => {
    const text = prose(random, 2000).slice(0, 4800).replace(/(.{1,72})\s/g, "$1\r\n");
    return mailOf(index, "alternative", [
      `Content-Type: text/plain; charset=utf-8\r\n\r\n${text}`,
      `Content-Type: text/html; charset=utf-8\r\n\r\n<div>${text}</div>`,
    ]);
  });

  let rate: number;
  {
    await using server = await startServer(desk);
    await handInAll(server, mails.slice(0, MAILS));
    const started = performance.now();
    await handInAll(server, mails.slice(MAILS));
    rate = MAILS / (performance.now() - started) * 1000;
  }

  await using server = await startServer(desk);
  const file = Uint8Array.from({ length: 14_600_000 }, () => 256 * random()).toBase64();
  const large = mailOf(-1, "mixed", [
    "\r\nSee the file.",
    `Content-Type: application/zip\r\nContent-Transfer-Encoding: base64\r\n\r\n${
      file.replace(/.{76}/g, "$&\r\n")
    }`,
  ]);
  const started = performance.now();
  await handInAll(server, [large]);
  const seconds = (performance.now() - started) / 1000;
  printTable(["Mail in", "Figure"], [
    ["Mails of 10 KB that each open a ticket, a second", rate],
    ["One mail of 20 MB: seconds", seconds],
    ["One mail of 20 MB: the server's peak memory, MB", await peakMemory(server.pid)],
  ]);
}

function mailOf(index: number, kind: string, parts: readonly string[]): string {
  return [
    `From: Person ${index} <person${index}@example.com>`,
    "To: help@acme.example",
    `Subject: Request ${index}`,
    `Message-ID: <${index}@example.com>`,
    `Content-Type: multipart/${kind}; boundary=part`,
    "",
    ...parts.map((part) => `--part\r\n${part}`),
    "--part--",
  ].join("\r\n");
}

async function handInAll({ url, adminKey }: Server, mails: readonly string[]): Promise<void> {
  const waiting = mails.values();
  const headers = { "X-Api-Key": adminKey, "Content-Type": "message/rfc822" };
  await Promise.all(Array.from({ length: CONNECTIONS }, async () => {
    for (const body of waiting) {
      const answer =
        await (await fetch(`${url}/api/v1/mail/mime`, { method: "POST", headers, body })).text();
      if (!answer.includes('"Opened"')) throw new Error(`A mail opened no ticket: ${answer}`);
    }
  }));
}

/** Linux's own high-water mark, since a sample could miss so short a peak. */
async function peakMemory(pid: number): Promise<number> {
  const status = await Deno.readTextFile(`/proc/${pid}/status`).catch(() => "");
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024 / 1e6;
}
