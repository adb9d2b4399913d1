import assert from "node:assert/strict";
import { dateReader } from "../../src/application/import/dates.ts";
import { timeZone } from "../../src/domain/time-zone.ts";
import { expectFieldErrors, pluck } from "../support/api.ts";
import { openDesk } from "../support/desk.ts";
import { contentsOf } from "../support/files.ts";

function assertReads(zone: string, expectations: Record<string, string>) {
  const read = dateReader(timeZone(zone)!, undefined);
  for (const [text, expected] of Object.entries(expectations)) {
    assert.equal(read(text).replace(":00.000Z", ""), expected, text);
  }
}

Deno.test("dates are read as exports spell them", () =>
  assertReads("UTC", {
    "2021-09-30T17:20:00+02:00": "2021-09-30T15:20",
    "2021-09-30T17:20:00.000-0130": "2021-09-30T18:50",
    "2009-09-01 19:02": "2009-09-01T19:02",
    "2024/3/4": "2024-03-04T00:00",
    "30/Sep/21 17:20": "2021-09-30T17:20",
    "18/jul/26 9:10 AM": "2026-07-18T09:10",
    "02/Mär/24 12:05 AM": "2024-03-02T00:05",
    "2 déc. 2024 12:05 p.m.": "2024-12-02T12:05",
    "Thu, 14 Mar 2024 14:05:00 GMT": "2024-03-14T14:05",
    "March 4, 2024 2:05 PM": "2024-03-04T14:05",
    "29-02-2016 01:16": "2016-02-29T01:16",
    "3/14/24 2:05 PM": "2024-03-14T14:05",
    "14.03.2024": "2024-03-14T00:00",
    "04/04/99": "1999-04-04T00:00",
    "03/04/2024": "ambiguous",
    "29-02-2015": "invalid",
    "14/14/2024": "invalid",
    "1/Foo/24": "invalid",
    "2024-03-14 13:05 PM": "invalid",
    "2024-03-14 13:05 CET": "invalid",
    "45365.5": "invalid",
  }));

Deno.test("a zone is right on both sides of a daylight-saving change", () => {
  assertReads("Europe/Berlin", {
    "2024-03-31 01:59": "2024-03-31T00:59",
    "2024-03-31 02:30": "2024-03-31T01:30",
    "2024-03-31 03:00": "2024-03-31T01:00",
    "2024-10-27 02:30": "2024-10-27T00:30",
    "2024-10-27 03:00": "2024-10-27T02:00",
    "2024-07-01T12:00:00Z": "2024-07-01T12:00",
  });
  assertReads("America/St_Johns", { "2024-01-15 12:00": "2024-01-15T15:30" });
});

Deno.test("the order of day and month is settled by another cell or by the option, never by a guess", async () => {
  const desk = openDesk();
  const errors = expectFieldErrors(
    await desk.upload("title,created\nA,03/04/2024"),
    "import_tickets",
    ["rows.2.createdAt"],
  );
  assert.match(errors["rows.2.createdAt"][0], /"03\/04\/2024".*--date-order/);
  const torn = "title,created\nA,25/04/2024\nB,03/04/2024\nC,04/25/2024";
  expectFieldErrors(await desk.upload(torn), "import_tickets", ["rows.3.createdAt"]);
  expectFieldErrors(await desk.upload(torn, "dateOrder=dmy"), "import_tickets", [
    "rows.4.createdAt",
  ]);

  await desk.upload("title,created,due date\nA,03/04/2024,\nB,2024-01-01,25/04/2024");
  await desk.upload("title,created\nC,03/04/2024", "dateOrder=MDY");
  assert.deepEqual(pluck(await contentsOf(desk), "createdAt").map((time) => time.slice(0, 10)), [
    "2024-04-03",
    "2024-01-01",
    "2024-03-04",
  ]);
});
