-- An instance of an older release cannot write without it, so it misses nothing in the new index.
DROP TABLE ticket_search;

-- A row for each text. Its rowid is the ticket's number << 24, plus the text's slot. The words arrive
-- split and folded, so the tokenizer has only spaces to find.
CREATE VIRTUAL TABLE ticket_words USING fts5 (words, tokenize = ascii, columnsize = 0);

-- A row for each ticket, with its outline: the first three characters of each of its words.
CREATE VIRTUAL TABLE ticket_starts USING fts5 (
  details, comments, tokenize = ascii, columnsize = 0, detail = none, prefix = 2
);
