ALTER TABLE agents ADD COLUMN role TEXT;

ALTER TABLE agents ADD COLUMN sign_in_address TEXT;

ALTER TABLE agents ADD COLUMN sign_in_version INTEGER NOT NULL DEFAULT 1;

ALTER TABLE agents ADD COLUMN identity TEXT;

CREATE UNIQUE INDEX agents_by_sign_in_address ON agents (sign_in_address) WHERE sign_in_address IS NOT NULL;

ALTER TABLE outbox ADD COLUMN next TEXT;

-- Sign-in links too. The id is a digest of the secret.
CREATE TABLE sessions (
  id TEXT NOT NULL PRIMARY KEY,
  agent_id TEXT,
  sign_in_version INTEGER,
  key_id TEXT,
  admin_proof TEXT,
  email TEXT,
  name TEXT,
  next TEXT,
  expires_at TEXT NOT NULL,
  version INTEGER NOT NULL
) STRICT;

CREATE INDEX sessions_by_expiry ON sessions (expires_at);
