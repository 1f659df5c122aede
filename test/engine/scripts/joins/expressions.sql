-- SQL Language Reference, "Joins": a join gives the pairs for which its whole condition is TRUE. Each kind here has
-- enough rows to be hashed.
CREATE TABLE t (id, kind, code) AS
SELECT LEVEL, MOD(LEVEL, 2), CASE WHEN LEVEL <= 90 THEN TO_CHAR(LEVEL) ELSE 'none' END FROM dual CONNECT BY LEVEL <= 100;
INSERT INTO t VALUES (NULL, 0, NULL), (4, NULL, NULL), (4, 0, NULL);
SELECT a.id, b.id FROM t a LEFT JOIN t b ON b.kind = a.kind AND b.id + 2 = a.id
WHERE a.id IN (2, 5, 6) OR a.id IS NULL ORDER BY 1;
--> 2 | NULL
--> 5 | 3
--> 6 | 4
--> 6 | 4
--> NULL | NULL
SELECT COUNT(*) FROM t a JOIN t b ON b.kind = a.kind AND b.id + 2 = a.id AND a.id + b.id > 190;
--> 4
SELECT COUNT(*) FROM t a JOIN t b ON b.kind = a.kind AND b.code <> 'none' AND b.code = a.id;
--> 91

-- Oracle promises no order of conditions, so a row that one of them excludes gets the benefit of the doubt.
SELECT COUNT(*) FROM t a JOIN t b ON b.kind = a.kind AND NVL(a.id + b.id, 999) < 92 AND TO_NUMBER(b.code) = a.id;
--> 46
SELECT COUNT(*) FROM t a JOIN t b ON b.kind = a.kind
AND NVL(b.id, 1) * (a.id - 50) <> 0 AND b.id + 0 = a.id * (a.id - 50) / (a.id - 50);
--> 102
SELECT COUNT(*) FROM t a JOIN t b ON b.kind = a.kind AND TO_NUMBER(b.code) = a.id;
--! ORA-01722

-- An expression may take values from the enclosing row, and from variables that change between runs.
SELECT id, (SELECT MAX(b.id) FROM t a JOIN t b ON b.kind = a.kind AND b.id + o.id = a.id) FROM t o
WHERE id IN (1, 2, 6) ORDER BY id;
--> 1 | NULL
--> 2 | 98
--> 6 | 94
DECLARE greatest_id NUMBER;
BEGIN
  FOR gap IN 1..4 LOOP
    SELECT MAX(b.id) INTO greatest_id FROM t a JOIN t b ON b.kind = a.kind AND b.id + gap = a.id;
    DBMS_OUTPUT.PUT_LINE(NVL(greatest_id, 0));
  END LOOP;
END;
/
--> 0
--> 98
--> 0
--> 96
