-- SQL Language Reference, CREATE INDEX: a unique index on expressions refuses two rows with the same values of them,
-- and holds no row whose key is all NULL.
CREATE TABLE logins (id NUMBER, name VARCHAR2(9), active NUMBER);
INSERT INTO logins VALUES (1, 'ann', 1);
--# 1
CREATE UNIQUE INDEX one_active ON logins (CASE WHEN active = 1 THEN UPPER(name) END);
INSERT INTO logins VALUES (2, 'ANN', 1);
--! ORA-00001: unique constraint (APP.ONE_ACTIVE) violated
INSERT INTO logins VALUES (2, 'ANN', 0), (3, 'Ann', 0), (4, 'bob', 1);
--# 3
UPDATE logins SET active = 1 WHERE id = 2;
--! ORA-00001

-- A statement is judged by its result, so two rows can trade a key.
UPDATE logins SET active = 1 - active WHERE id IN (1, 2);
--# 2
COMMIT;

-- DELETE frees a key, and ROLLBACK takes it back and frees those that were added.
DELETE FROM logins WHERE id = 4;
--# 1
INSERT INTO logins VALUES (5, 'BOB', 1), (6, 'cy', 1);
--# 2
ROLLBACK;
INSERT INTO logins VALUES (5, 'BOB', 1);
--! ORA-00001
INSERT INTO logins VALUES (6, 'CY', 1);
--# 1

-- A row whose key cannot be worked out is refused, and leaves no trace.
CREATE TABLE codes (code VARCHAR2(9));
CREATE UNIQUE INDEX as_number ON codes (TO_NUMBER(code));
INSERT INTO codes VALUES ('1'), ('2');
--# 2
UPDATE codes SET code = DECODE(code, '1', '3', 'x');
--! ORA-01722
INSERT INTO codes VALUES ('03');
--# 1
INSERT INTO codes VALUES ('01');
--! ORA-00001
DROP INDEX as_number;
INSERT INTO codes VALUES ('01'), ('x');
--# 2
