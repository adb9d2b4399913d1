CREATE TABLE mailboxes (
  id TEXT NOT NULL PRIMARY KEY,
  since TEXT NOT NULL,
  last_fetch_at TEXT,
  last_error TEXT,
  version INTEGER NOT NULL
) STRICT;
