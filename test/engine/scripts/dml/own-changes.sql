-- PL/SQL Language Reference, "Read Consistency": a statement's subqueries do not see the statement's own changes.
CREATE TABLE t (id NUMBER, grp NUMBER, n NUMBER);
INSERT INTO t VALUES (1, 1, 10), (2, 1, 20), (3, 2, 40);
UPDATE t a SET n = (SELECT SUM(n) FROM t b WHERE b.grp = a.grp OR b.id < a.id);
SELECT n FROM t ORDER BY id;
--> 30
--> 30
--> 70
INSERT ALL INTO t VALUES (4, 3, 0) INTO t VALUES (5, 3, (SELECT COUNT(*) FROM t)) SELECT * FROM dual;
SELECT n FROM t WHERE id = 5;
--> 3
INSERT ALL WHEN NOT EXISTS (SELECT 1 FROM t WHERE n < 0 AND grp < k) THEN INTO t VALUES (k, 0, -1)
SELECT 6 k FROM dual UNION ALL SELECT 7 FROM dual;
--# 2

-- Each run of a statement starts afresh, with the rows and variables of that moment.
DECLARE total NUMBER;
BEGIN
  FOR i IN 1..2 LOOP
    SELECT COUNT(*) INTO total FROM t a JOIN (SELECT grp, n FROM t) b ON b.grp + 0 = a.id AND b.n > 40 * (i - 1)
    WHERE EXISTS (SELECT 1 FROM t c WHERE c.id + 0 = a.id AND c.id <= 3);
    DBMS_OUTPUT.PUT_LINE(total);
    UPDATE t SET n = 50 WHERE id = 4;
  END LOOP;
END;
/
--> 4
--> 2

-- WITH CHECK OPTION judges the rows as the statement leaves them, through every view under it.
CREATE VIEW small AS SELECT * FROM (SELECT * FROM t WHERE n < 100) WITH CHECK OPTION;
UPDATE small SET n = 100 WHERE id = 1;
--! ORA-01402
UPDATE small SET n = 99 WHERE id = 1;
--# 1
INSERT INTO small VALUES (8, 0, 1);
