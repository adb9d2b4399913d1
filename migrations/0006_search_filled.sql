-- Comes after search/rebuild.ts has filled the index, so a desk at this version has all of it.
-- From here on, the words of a removed text leave the file at once, and not at some later merge.
INSERT INTO ticket_words (ticket_words, rank) VALUES ('secure-delete', 1);
