-- The id of a ticket or of a record.
ALTER TABLE idempotency_keys RENAME COLUMN ticket_id TO subject_id;

-- Has a row from a restore's first commit to its last. Until then the desk refuses to work.
CREATE TABLE unfinished_restore (sha256 TEXT NOT NULL, lines INTEGER NOT NULL) STRICT;

-- A digest of the imported row, by which a later import knows it under any options.
ALTER TABLE tickets ADD COLUMN row_key TEXT;

ALTER TABLE tickets ADD COLUMN corrected_version INTEGER;

CREATE INDEX tickets_by_row_key ON tickets (row_key) WHERE row_key IS NOT NULL;
