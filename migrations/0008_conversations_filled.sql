-- Comes after fill-conversations.ts has given the older tickets their times.
CREATE INDEX tickets_by_awaiting_reply_since ON tickets (awaiting_reply_since, id);

CREATE UNIQUE INDEX tickets_by_mail_token ON tickets (mail_token) WHERE mail_token IS NOT NULL;

CREATE INDEX tickets_by_follow_up ON tickets (follow_up_of_id) WHERE follow_up_of_id IS NOT NULL;
