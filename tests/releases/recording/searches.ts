const WORDS = [
  ...["printer", "PRINT jam", "rinter", "roller", "okafor", "example.com", "10.0.0.1", "floor"],
  ...["елка", "гарантия", "офис", "εκτυπωτης", "elodie CAFE", "tür", "الطابِعة", "أحمد", "מַדְפֶּסֶת"],
  ...["会議", "京", "花子", "三回", "린터", "พิมพ์", "#2", "confidential", "?!", " ", '"toner" OR'],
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
];

const SORTS = ["CreatedAt", "UpdatedAt", "DueAt", "Priority", "Status", "Title"].flatMap((field) =>
  ["Asc", "Desc"].map((way) => `sortField=${field}&sortDirection=${way}&pageSize=6`)
);

/** Queries of `GET /tickets`. */
export const SEARCHES = [
  ...WORDS.map((q) => `q=${q.replace(/[ #?"]/g, encodeURIComponent)}`),
  ...FILTERS,
  ...SORTS,
];
