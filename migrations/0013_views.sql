-- The console's views leave spam out, and some ask for one agent or for who awaits a reply.
DROP TRIGGER count_added;

DROP TRIGGER count_changed;

DROP TRIGGER count_erased;

DROP TABLE ticket_counts;

CREATE TABLE ticket_counts (
  status INTEGER NOT NULL,
  priority INTEGER NOT NULL,
  unassigned INTEGER NOT NULL,
  spam INTEGER NOT NULL,
  awaiting INTEGER NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (status, priority, unassigned, spam, awaiting)
) WITHOUT ROWID;

CREATE TABLE agent_counts (
  assignee_id TEXT NOT NULL,
  status INTEGER NOT NULL,
  spam INTEGER NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (assignee_id, status, spam)
) WITHOUT ROWID;

INSERT INTO ticket_counts
  SELECT status, priority, assignee_id IS NULL, spam, awaiting_reply_since IS NOT NULL, count(*)
  FROM tickets GROUP BY 1, 2, 3, 4, 5;

INSERT INTO agent_counts
  SELECT assignee_id, status, spam, count(*) FROM tickets NOT INDEXED
  WHERE assignee_id IS NOT NULL GROUP BY 1, 2, 3;

CREATE TRIGGER count_added AFTER INSERT ON tickets BEGIN
  INSERT INTO ticket_counts
    VALUES (new.status, new.priority, new.assignee_id IS NULL, new.spam, new.awaiting_reply_since IS NOT NULL, 1)
    ON CONFLICT (status, priority, unassigned, spam, awaiting) DO UPDATE SET count = count + 1;
  INSERT INTO agent_counts SELECT new.assignee_id, new.status, new.spam, 1 WHERE new.assignee_id IS NOT NULL
    ON CONFLICT (assignee_id, status, spam) DO UPDATE SET count = count + 1;
  INSERT INTO resolution_counts SELECT substr(new.resolved_at, 1, 13), 1 WHERE new.resolved_at IS NOT NULL
    ON CONFLICT (hour) DO UPDATE SET count = count + 1;
END;

CREATE TRIGGER count_changed
AFTER UPDATE OF status, priority, assignee_id, spam, awaiting_reply_since, resolved_at ON tickets BEGIN
  UPDATE ticket_counts SET count = count - 1
    WHERE status = old.status AND priority = old.priority AND unassigned = (old.assignee_id IS NULL)
      AND spam = old.spam AND awaiting = (old.awaiting_reply_since IS NOT NULL);
  UPDATE agent_counts SET count = count - 1
    WHERE assignee_id = old.assignee_id AND status = old.status AND spam = old.spam;
  UPDATE resolution_counts SET count = count - 1 WHERE hour = substr(old.resolved_at, 1, 13);
  INSERT INTO ticket_counts
    VALUES (new.status, new.priority, new.assignee_id IS NULL, new.spam, new.awaiting_reply_since IS NOT NULL, 1)
    ON CONFLICT (status, priority, unassigned, spam, awaiting) DO UPDATE SET count = count + 1;
  INSERT INTO agent_counts SELECT new.assignee_id, new.status, new.spam, 1 WHERE new.assignee_id IS NOT NULL
    ON CONFLICT (assignee_id, status, spam) DO UPDATE SET count = count + 1;
  INSERT INTO resolution_counts SELECT substr(new.resolved_at, 1, 13), 1 WHERE new.resolved_at IS NOT NULL
    ON CONFLICT (hour) DO UPDATE SET count = count + 1;
END;

CREATE TRIGGER count_erased AFTER DELETE ON tickets BEGIN
  UPDATE ticket_counts SET count = count - 1
    WHERE status = old.status AND priority = old.priority AND unassigned = (old.assignee_id IS NULL)
      AND spam = old.spam AND awaiting = (old.awaiting_reply_since IS NOT NULL);
  UPDATE agent_counts SET count = count - 1
    WHERE assignee_id = old.assignee_id AND status = old.status AND spam = old.spam;
  UPDATE resolution_counts SET count = count - 1 WHERE hour = substr(old.resolved_at, 1, 13);
END;

-- A new ticket is in none of these, so they cost a create nothing.
CREATE INDEX assigned_tickets_by_created_at ON tickets (assignee_id, created_at, id) WHERE assignee_id IS NOT NULL;

CREATE INDEX finished_tickets_by_updated_at ON tickets (status, updated_at, id) WHERE status >= 4;

CREATE INDEX spam_tickets_by_created_at ON tickets (created_at, id) WHERE spam;
