CREATE TABLE sla_policies (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  conditions TEXT NOT NULL,
  targets TEXT NOT NULL,
  calendar TEXT,
  position INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

ALTER TABLE tickets ADD COLUMN sla TEXT;

-- These three follow from sla, by the functions of src/domain/sla/sla.ts.
ALTER TABLE tickets ADD COLUMN sla_due_at TEXT;

ALTER TABLE tickets ADD COLUMN sla_breached_after TEXT;

ALTER TABLE tickets ADD COLUMN sla_tell_after TEXT;

CREATE INDEX tickets_by_sla_due_at ON tickets (sla_due_at, id);

CREATE INDEX open_tickets_by_sla_due_at ON tickets (sla_due_at, id) WHERE status < 4;

CREATE INDEX tickets_by_sla_tell_after ON tickets (sla_tell_after, id) WHERE sla_tell_after IS NOT NULL;
