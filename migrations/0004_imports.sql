-- The id of a ticket or of a record.
ALTER TABLE idempotency_keys RENAME COLUMN ticket_id TO subject_id;

-- Has a row from a restore's first commit to its last. Until then the desk refuses to work.
CREATE TABLE unfinished_restore (sha256 TEXT NOT NULL, lines INTEGER NOT NULL) STRICT;
