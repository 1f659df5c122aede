-- SQL Language Reference, MAX: the greatest value that is not NULL. A key's follows every change and every rollback.
CREATE TABLE t (id NUMBER UNIQUE, n NUMBER);
SELECT MAX(id), NVL(MAX(id), 0) + 1 FROM t;
--> NULL | 1
INSERT INTO t VALUES (NULL, 9);
SELECT MAX(id) FROM t;
--> NULL
INSERT INTO t VALUES (-2, 8), (-10, 7);
SELECT MAX(id) FROM t;
--> -2
COMMIT;
INSERT INTO t VALUES (10.25, 1), (9, 2);
SELECT MAX(id) FROM t;
--> 10.25
UPDATE t SET id = DECODE(id, 9, 10.25, 9) WHERE id > 0;
SELECT MAX(id) FROM t;
--> 10.25
UPDATE t SET id = 3 WHERE id = 10.25;
SELECT MAX(id) FROM t;
--> 9
INSERT INTO t VALUES (50, 0), (9, 0);
--! ORA-00001
SELECT MAX(id) FROM t;
--> 9
DELETE FROM t WHERE id = 9;
SELECT MAX(id) FROM t;
--> 3
ROLLBACK;
SELECT MAX(id) FROM t;
--> -2

-- Anything else in the query still sees every row.
SELECT MAX(id), COUNT(*) FROM t;
--> -2 | 3
SELECT MAX(id), MAX(n) FROM t;
--> -2 | 9
SELECT MAX(id) FROM t HAVING MIN(id) = -10;
--> -2
SELECT MAX(id) FROM t WHERE n = 7;
--> -10
SELECT MAX(id) KEEP (DENSE_RANK FIRST ORDER BY n) FROM t;
--> -10
SELECT MAX(id) FROM t GROUP BY n ORDER BY n;
--> -10
--> -2
--> NULL
SELECT MAX(-id) FROM t;
--> 10

-- An autonomous transaction does not see the uncommitted row.
CREATE FUNCTION committed_max RETURN NUMBER IS
  PRAGMA AUTONOMOUS_TRANSACTION;
  result NUMBER;
BEGIN SELECT MAX(id) INTO result FROM t; RETURN result; END;
/
INSERT INTO t VALUES (7, 0);
SELECT MAX(id), committed_max FROM t;
--> 7 | -2
SELECT MAX(id) FROM t;
--> 7
