-- SQL Language Reference, MERGE: DELETE WHERE tests the updated row. PL/SQL Language Reference, "Read Consistency": its
-- subqueries, like any others, see the tables as they were when the statement began.
CREATE TABLE t (id NUMBER PRIMARY KEY, n NUMBER(3));
CREATE VIEW total AS SELECT SUM(n) n FROM t;
CREATE VIEW plain AS SELECT id, n FROM t;
CREATE TABLE seen (id NUMBER);
INSERT INTO t VALUES (1, 10), (2, 20), (3, 30);
COMMIT;
CREATE VIEW s AS SELECT LEVEL - 1 id FROM dual CONNECT BY LEVEL <= 4;

MERGE INTO t USING s ON (t.id = s.id) WHEN MATCHED THEN UPDATE SET n = n + 100
  DELETE WHERE t.n > (SELECT old.n FROM t old WHERE old.id = t.id) AND t.id < 3;
SELECT * FROM t;
--> 3 | 130
ROLLBACK;

-- Neither the row inserted first nor the rows deleted since count. The row itself is as stored, so it is rounded.
MERGE INTO t USING s ON (t.id = s.id)
WHEN MATCHED THEN UPDATE SET n = 59.6
  DELETE WHERE t.n = (SELECT n FROM total) AND EXISTS (SELECT 1 FROM t other WHERE other.id = t.id - 1)
WHEN NOT MATCHED THEN INSERT VALUES (s.id, 5);
SELECT * FROM t ORDER BY id;
--> 0 | 5
--> 1 | 60
ROLLBACK;

MERGE INTO plain p USING s ON (p.id = s.id) WHEN MATCHED THEN UPDATE SET n = 0
  DELETE WHERE p.id IN (SELECT id FROM t WHERE n >= 20);
SELECT * FROM t;
--> 1 | 0
ROLLBACK;

-- Nor does what its triggers write.
CREATE TRIGGER note AFTER UPDATE ON t FOR EACH ROW BEGIN INSERT INTO seen VALUES (:NEW.id); END;
/
INSERT INTO seen VALUES (2);
MERGE INTO t USING s ON (t.id = s.id) WHEN MATCHED THEN UPDATE SET n = 0
  DELETE WHERE EXISTS (SELECT 1 FROM seen WHERE seen.id = t.id);
SELECT id FROM t ORDER BY id;
--> 1
--> 3
