import { utf8, windows1252 } from "../../support/files.ts";

export const IMPORT_FILES = [
  {
    // No ids, and two equal rows, which are two tickets.
    file: "imports/no-ids.csv",
    query: "",
    bytes: utf8(`Title,Description,Status,Requester,Requester email,Created at,Comment
Badge reader,"Door 2,
east wing",New,Ada Okafor,ada@example.com,2026-05-04 09:30,Ordered a new one
Не печатает,,Resolved,Иван Петров,,2026-05-05T10:00:00+03:00,
Toner,Empty again,New,,,,
Toner,Empty again,New,,,,
`),
  },
  {
    // A release that learns one of these headers reads other values, and must still know the rows.
    file: "imports/unknown-headers.csv",
    query: "",
    bytes: utf8(`Title,Details,Issue ID,Created At (UTC),Author Username,Customer email
Disk is full,On the build host,71,2026-04-01 08:00:00,sam,sam@example.com
Disk is full,On the mail host,72,2026-04-02 08:00:00,kim,kim@example.com
`),
  },
  {
    file: "imports/unknown-headers-no-ids.csv",
    query: "",
    bytes: utf8(`Title,Details,IID,Created At (UTC),Author Username,Customer email
Backup is slow,Since Monday,81,2026-04-03 08:00:00,sam,sam@example.com
Backup is slow,Since Friday,82,2026-04-04 08:00:00,kim,kim@example.com
`),
  },
  {
    // 0.2.0 learnt the headers above, and does not know these.
    file: "imports/other-unknown-headers.csv",
    query: "",
    bytes: utf8(
      "Title,Long story,Docket,Raised on\nFan is loud,In rack 2,91,2026-04-05 08:00:00\n",
    ),
  },
  {
    file: "imports/mapped-1252.csv",
    query: "map=Betreff=title&map=Datum=createdAt&map=Bearbeiter=assignee&dateOrder=dmy" +
      "&timeZone=Europe/Berlin",
    bytes: windows1252(
      "Betreff;Datum;Bearbeiter;Beschreibung\r\nTür klemmt;03.02.2026 14:00;Jürgen Groß;Büro 4\r\n",
    ),
  },
];
