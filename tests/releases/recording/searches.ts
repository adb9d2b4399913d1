const WORDS = [
  ...["printer", "PRINT jam", "rinter", "roller", "okafor", "example.com", "10.0.0.1", "floor"],
  ...["елка", "гарантия", "офис", "εκτυπωτης", "elodie CAFE", "tür", "الطابِعة", "أحمد", "מַדְפֶּסֶת"],
  ...["会議", "京", "花子", "三回", "린터", "พิมพ์", "#2", "confidential", "?!", " ", '"toner" OR'],
];

const TYPED = [
  ...["printers", "print roller", '"printer jams"', '"jams printer"', "10.0.0.1", "会議", "grüße"],
  ...["ada@example.com", "crm-7", "Ticket #3", "hunter2", "luck", "log in"],
];

const FILTERS = [
  "statuses=New",
  "statuses=in_progress,Waiting&statuses=Closed",
  "statuses=New,Triaged,InProgress,Waiting&sortField=Priority",
  "priorities=High,Critical",
  "tags=PRINTER&tags=офис",
  "tags=écran",
  "assignee=haddad",
  "assignee=hadad",
  "assignee=ОЛЬГА",
  "unassigned=true",
  "unassigned=false",
  "overdue=true",
  "overdue=false",
  "requesterEmail=ada@example.COM",
  "number=3",
  "externalId=CRM-7",
  "createdFrom=2026-06-01T12:02:00Z&createdTo=2026-06-01T12:04:00Z",
  "q=printer&priorities=High&overdue=true",
  "page=2&pageSize=5",
  "count=false",
  "channels=Email,Portal",
  "awaitingReply=true",
  "spam=true",
  "merged=true",
  "slaBreached=true",
  "spam=false&merged=false&slaBreached=false&awaitingReply=false&statuses=Resolved,Closed",
  "resolvedFrom=2026-06-10T00:00:00Z&resolvedTo=2026-06-11T00:00:00Z",
  "tags=%22a,b%22",
  "search=help&sortField=Relevance&sortDirection=Asc&pageSize=3",
];

const SORTS = [
  ...["CreatedAt", "UpdatedAt", "DueAt", "Priority", "Status", "Title"],
  ...["Number", "AwaitingReplySince", "SlaDueAt"],
].flatMap((field) =>
  ["Asc", "Desc"].map((way) => `sortField=${field}&sortDirection=${way}&pageSize=16`)
);

const escaped = (text: string) => text.replace(/[ #?"]/g, encodeURIComponent);

/** Queries of `GET /tickets`. */
export const SEARCHES = [
  ...WORDS.map((q) => `q=${escaped(q)}`),
  ...TYPED.map((search) => `search=${escaped(search)}`),
  ...FILTERS,
  ...SORTS,
];

/** Queries of `GET /reports`. */
export const REPORTS = [
  "from=2026-06-09&to=2026-06-11",
  ...["Week", "Month", "Agent", "Tag", "Priority", "Channel"]
    .map((group) => `from=2026-05-25&to=2026-06-14&timeZone=Asia/Tokyo&groupBy=${group}`),
];
