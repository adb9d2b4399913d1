-- The id of a ticket or of a record.
ALTER TABLE idempotency_keys RENAME COLUMN ticket_id TO subject_id;
