import { memoryUntil, type Server, startServer } from "./desk-process.ts";
import { BOARD, jobsOn, OF_AGENT } from "./jobs.ts";
import { load } from "./load.ts";
import { time, timeBeside, timeEach } from "./one-at-a-time.ts";
import { printTable } from "./report.ts";
import { fillDesk, type SampleDesk } from "./sample-desk.ts";
import { COMMON_WORDS, prose, seededRandom, wordAt } from "./sample-text.ts";

const upTo200 = (parts: readonly string[]): string =>
  parts.join(" ").slice(0, 201).replace(/ \S*$/, "");
const LONG_WORDS = COMMON_WORDS.filter(({ length }) => length > 3);
const PAIRS = COMMON_WORDS.slice(0, 6).flatMap((first) =>
  COMMON_WORDS.slice(0, 3).map((second) => [first, second])
);

/** Each is the worst of its kind that fits into 200 characters. */
const HOSTILE = {
  "36 one-letter words": [..."abcdefghijklmnopqrstuvwxyz0123456789"].join(" "),
  "Common two-letter starts": upTo200([...new Set(COMMON_WORDS.map((word) => word.slice(0, 2)))]),
  "The most common words": upTo200(COMMON_WORDS),
  "The most common long words": upTo200(LONG_WORDS),
  "Common phrases": upTo200(PAIRS.map((pair) => `"${pair.join(" ")}"`)),
  "The five commonest phrases": PAIRS.slice(0, 5).map((pair) => `"${pair.join(" ")}"`).join(" "),
  "Common words joined to a short start": upTo200(
    COMMON_WORDS.slice(0, 30).map((word) => `${word}-th`),
  ),
  "The commonest words joined to the commonest starts": "the-co the-re to-co the-in to-re a-co",
  "The commonest word joined to itself": "the-the the-con to-the the-to the-com",
  "Such pairs beside common long words": "the-co the-re that with this have",
  "Common phrases beside their words": '"the the" "the to" "to the" the to a i and is in of it for',
  "Such pairs, long words and starts together":
    "to-th the-th this the-co a-in that and the-in cans re th pro",
  "The commonest words, each in quotes": '"the" "and" "for" "not" this that with',
  "One word that every ticket has": "the",
};

const SLOW = {
  "`q` of sixteen one-letter words": `q=${[..."tasiowcbpfdmrhen"].join("+")}`,
  "page 3,000 of `overdue=false` by title": "overdue=false&sortField=Title&page=3000",
};

/** Search on 100,000 tickets of real length, one request at a time. */
export async function benchSearch(folder: string): Promise<void> {
  const desk = await fillDesk(`${folder}/desk.db`, 100_000, "real");
  await using server = await startServer(desk);
  const measuring = measure(server, desk);
  const [memory, rows] = await Promise.all([memoryUntil(server.pid, measuring), measuring]);
  printTable(["At 100,000 tickets", "p50 ms", "Slowest, ms"], rows);
  printTable(["Meanwhile", "MB"], [["Peak memory", Math.max(...memory)], [
    "Database file",
    Deno.statSync(desk.database).size / 1e6,
  ]]);
}

async function measure(server: Server, desk: SampleDesk): Promise<(string | number)[][]> {
  const { ticketIds } = desk;
  const random = seededRandom();
  const rows: (string | number)[][] = [];
  async function row(name: string, paths: readonly string[], body?: () => object): Promise<void> {
    rows.push([name, ...await timeEach(server, paths, body)]);
  }
  const searching = (search: string): string => `/tickets?${new URLSearchParams({ search })}`;
  const word = (): string => wordAt(Math.floor(30 * 300 ** random()));

  await time(server, searching("warm"));
  await row(
    "One to three words that carry meaning",
    Array.from(
      { length: 300 },
      (_, index) => searching(Array.from({ length: 1 + index % 3 }, word).join(" ")),
    ),
  );
  await row(
    "`I can't connect to a` and such a word",
    Array.from({ length: 50 }, () => searching(`I can't connect to a ${word()}`)),
  );
  await row(
    "An address",
    Array.from({ length: 50 }, (_, index) => searching(`person${97 * index}@example.com`)),
  );
  for (const [name, search] of Object.entries(HOSTILE)) {
    await row(name, Array(15).fill(searching(search)));
  }
  await row("The same, page 3,000", Array(5).fill(`${searching("the")}&page=3000`));

  for (const job of [BOARD, OF_AGENT]) {
    const { p50 } = await load(server, jobsOn(desk).get(job) ?? [], { seconds: 4, connections: 1 });
    rows.push([job, p50, ""]);
  }
  for (const [name, query] of Object.entries(SLOW)) {
    const gets = ticketIds.map((id) => `/tickets/${id}`);
    rows.push([
      `A get, while another client repeats ${name}`,
      ...await timeBeside(server, `/tickets?${query}`, gets),
    ]);
  }

  const comment = (): object => ({ content: prose(random, 35).slice(0, 2000) });
  const pathOf = (index: number): string => `/tickets/${ticketIds[index]}/comments`;
  for (let count = 0; count < 2000; count++) await time(server, pathOf(0), comment());
  for (let count = 0; count < 20 * 15; count++) {
    await time(server, pathOf(1 + count % 20), comment());
  }
  await row(
    "A comment on a ticket with 20",
    Array.from({ length: 100 }, (_, index) => pathOf(1 + index % 20)),
    comment,
  );
  await row("A comment on a ticket with 2,000", Array(100).fill(pathOf(0)), comment);
  return rows;
}
