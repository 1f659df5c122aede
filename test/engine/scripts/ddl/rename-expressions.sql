-- SQL Language Reference, "RENAME": a table's constraints and indexes go with it to the new name.
CREATE TABLE a (s VARCHAR2(9), n NUMBER, CONSTRAINT positive CHECK (a.n > 0));
CREATE INDEX by_text ON a (UPPER(a.s));
CREATE UNIQUE INDEX by_size ON a (TRUNC(a.n));
ALTER TABLE a RENAME TO b;
INSERT INTO b VALUES ('x', 1);
--# 1
INSERT INTO b VALUES ('y', 1.5);
--! ORA-00001
RENAME b TO c;
ALTER TABLE c RENAME COLUMN n TO m;
INSERT INTO c VALUES ('y', -1);
--! ORA-02290
DELETE FROM c;
--# 1
