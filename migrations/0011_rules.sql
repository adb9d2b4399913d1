ALTER TABLE tickets ADD COLUMN rule_memory TEXT;

CREATE TABLE macros (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  actions TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE TABLE views (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  parameters TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE TABLE rules (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  set_off_by TEXT NOT NULL,
  conditions TEXT NOT NULL,
  actions TEXT NOT NULL,
  idle_minutes INTEGER,
  position INTEGER NOT NULL,
  active INTEGER NOT NULL,
  edited_at TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE TABLE idle_marks (
  id TEXT NOT NULL PRIMARY KEY,
  rule_version INTEGER NOT NULL,
  updated_at TEXT NOT NULL,
  ticket_id TEXT,
  version INTEGER NOT NULL
) STRICT;

-- One row. It counts the changes to rules and policies, and after the first those to agents too.
CREATE TABLE rulebook (revision INTEGER NOT NULL) STRICT;

INSERT INTO rulebook VALUES (0);
