ALTER TABLE agents ADD COLUMN notify INTEGER NOT NULL DEFAULT 1;

ALTER TABLE tickets ADD COLUMN channel TEXT NOT NULL DEFAULT 'Api';

ALTER TABLE tickets ADD COLUMN cc TEXT NOT NULL DEFAULT '[]';

ALTER TABLE tickets ADD COLUMN awaiting_reply_since TEXT;

ALTER TABLE tickets ADD COLUMN first_replied_at TEXT;

ALTER TABLE tickets ADD COLUMN follow_up_of_id TEXT;

ALTER TABLE tickets ADD COLUMN merged_into_id TEXT;

ALTER TABLE tickets ADD COLUMN spam INTEGER NOT NULL DEFAULT 0;

ALTER TABLE tickets ADD COLUMN mail_token TEXT;

-- Here and on a comment: what the API shows of each file, so that reading a ticket needs no join.
ALTER TABLE tickets ADD COLUMN files TEXT NOT NULL DEFAULT '[]';

ALTER TABLE comments ADD COLUMN channel TEXT NOT NULL DEFAULT 'Api';

ALTER TABLE comments ADD COLUMN from_requester INTEGER NOT NULL DEFAULT 0;

ALTER TABLE comments ADD COLUMN delivery TEXT;

ALTER TABLE comments ADD COLUMN files TEXT NOT NULL DEFAULT '[]';

ALTER TABLE comments ADD COLUMN quoted TEXT;

-- No name here holds the word for these files, since sqld refuses a dump with that keyword in it.
CREATE TABLE files (
  id TEXT NOT NULL PRIMARY KEY,
  filename TEXT NOT NULL,
  content_type TEXT NOT NULL,
  size INTEGER NOT NULL,
  sha256 TEXT NOT NULL,
  owner TEXT NOT NULL,
  created_at TEXT NOT NULL,
  ticket_id TEXT,
  comment_id TEXT,
  in_bucket INTEGER NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE INDEX files_by_ticket ON files (ticket_id, created_at);

CREATE TABLE file_pieces (
  file_id TEXT NOT NULL,
  position INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  UNIQUE (file_id, position)
) STRICT;

CREATE TABLE inbox (
  id TEXT NOT NULL PRIMARY KEY,
  ticket_id TEXT NOT NULL,
  position INTEGER NOT NULL,
  message_id TEXT,
  sender TEXT NOT NULL,
  is_public INTEGER NOT NULL
) STRICT;

CREATE INDEX inbox_by_ticket ON inbox (ticket_id, position);

CREATE INDEX inbox_by_message_id ON inbox (message_id) WHERE message_id IS NOT NULL;

-- next_attempt_at is null unless the state is Queued.
CREATE TABLE outbox (
  id TEXT NOT NULL PRIMARY KEY,
  ticket_id TEXT,
  purpose TEXT NOT NULL,
  comment_id TEXT,
  agent_id TEXT,
  recipients TEXT NOT NULL,
  pending TEXT NOT NULL,
  refusals TEXT NOT NULL,
  turn INTEGER,
  state TEXT NOT NULL,
  detail TEXT,
  attempts INTEGER NOT NULL,
  next_attempt_at TEXT,
  created_at TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE INDEX outbox_by_ticket ON outbox (ticket_id, state, turn);

CREATE INDEX outbox_by_next_attempt ON outbox (next_attempt_at, id) WHERE next_attempt_at IS NOT NULL;

CREATE TABLE quota_uses (key TEXT NOT NULL, expires_at TEXT NOT NULL) STRICT;

CREATE INDEX quota_uses_by_key ON quota_uses (key);

CREATE INDEX quota_uses_by_expiry ON quota_uses (expires_at);
