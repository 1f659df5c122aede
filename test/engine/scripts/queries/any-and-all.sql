-- SQL Language Reference, "Group Comparison Conditions": ANY is false and ALL is true over no rows. "Nulls in
-- Conditions": a comparison with NULL is unknown, so it decides nothing, and it spoils what no other row decides.
CREATE TABLE sets (name VARCHAR2(9), n NUMBER, m NUMBER);
INSERT INTO sets VALUES ('plain', 2, 1), ('plain', 4, 1), ('plain', 3, 1), ('same', 3, 1), ('same', 3, 1),
  ('holed', 2, 1), ('holed', NULL, 7), ('holed', 4, NULL), ('nulls', NULL, NULL);
--# 9
-- Repeats change no answer, and make each set too long to be searched row by row.
INSERT INTO sets SELECT s.* FROM sets s, (SELECT LEVEL FROM dual CONNECT BY LEVEL <= 9);
--# 81
CREATE VIEW probes AS SELECT NULLIF(LEVEL, 6) x FROM dual CONNECT BY LEVEL <= 6;
CREATE VIEW plain AS SELECT n FROM sets WHERE name = 'plain';
CREATE VIEW holed AS SELECT n FROM sets WHERE name = 'holed';

SELECT x, x < ANY (SELECT n FROM plain), x <= ANY (SELECT n FROM plain), x > ANY (SELECT n FROM plain),
  x >= SOME (SELECT n FROM plain), x <> ANY (SELECT n FROM plain) FROM probes ORDER BY x;
--> 1 | TRUE | TRUE | FALSE | FALSE | TRUE
--> 2 | TRUE | TRUE | FALSE | TRUE | TRUE
--> 3 | TRUE | TRUE | TRUE | TRUE | TRUE
--> 4 | FALSE | TRUE | TRUE | TRUE | TRUE
--> 5 | FALSE | FALSE | TRUE | TRUE | TRUE
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT x, x < ALL (SELECT n FROM plain), x <= ALL (SELECT n FROM plain), x > ALL (SELECT n FROM plain),
  x >= ALL (SELECT n FROM plain), x = ALL (SELECT n FROM plain) FROM probes ORDER BY x;
--> 1 | TRUE | TRUE | FALSE | FALSE | FALSE
--> 2 | FALSE | TRUE | FALSE | FALSE | FALSE
--> 3 | FALSE | FALSE | FALSE | FALSE | FALSE
--> 4 | FALSE | FALSE | FALSE | TRUE | FALSE
--> 5 | FALSE | FALSE | TRUE | TRUE | FALSE
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT x, x < ANY (SELECT n FROM holed), x >= ANY (SELECT n FROM holed), x < ALL (SELECT n FROM holed),
  x >= ALL (SELECT n FROM holed) FROM probes WHERE x IN (1, 3, 5) ORDER BY x;
--> 1 | TRUE | NULL | NULL | FALSE
--> 3 | TRUE | TRUE | FALSE | FALSE
--> 5 | NULL | TRUE | FALSE | NULL
SELECT x > ANY (SELECT n FROM plain WHERE n = 0), x > ALL (SELECT n FROM plain WHERE n = 0),
  x IN (SELECT n FROM plain WHERE n = 0), x NOT IN (SELECT n FROM plain WHERE n = 0) FROM probes WHERE x IS NULL;
--> FALSE | TRUE | FALSE | TRUE

-- The same for each row's own set.
SELECT DISTINCT name, 3 = ALL (SELECT n FROM sets WHERE name = s.name),
  3 <> ANY (SELECT n FROM sets WHERE name = s.name),
  (3, 1) <> ANY (SELECT n, m FROM sets WHERE name = s.name) FROM sets s ORDER BY name;
--> holed | FALSE | TRUE | TRUE
--> nulls | NULL | NULL | NULL
--> plain | FALSE | TRUE | TRUE
--> same | TRUE | FALSE | FALSE

-- A list differs from a row if any pair that is known differs.
WITH pairs (a, b) AS (SELECT 2, 1 UNION ALL SELECT 9, 7 UNION ALL SELECT 4, 9 UNION ALL SELECT 9, 9
  UNION ALL SELECT 2, NULL UNION ALL SELECT NULL, NULL)
SELECT a, b, (a, b) IN (SELECT n, m FROM sets WHERE name = 'holed'),
  (a + 7, b) NOT IN (SELECT n, m FROM sets WHERE name = 'plain') FROM pairs ORDER BY a, b;
--> 2 | 1 | TRUE | TRUE
--> 2 | NULL | NULL | TRUE
--> 4 | 9 | NULL | TRUE
--> 9 | 7 | NULL | TRUE
--> 9 | 9 | FALSE | TRUE
--> NULL | NULL | NULL | NULL

-- "Data Type Comparison Rules": text that meets a number is compared as a number, and two CHAR values blank-padded.
CREATE TABLE texts (t VARCHAR2(3), c CHAR(3));
INSERT INTO texts VALUES ('9', 'a'), ('10', 'b'), ('8', 'a');
--# 3
INSERT INTO texts SELECT a.* FROM texts a, texts b;
--# 9
SELECT 9 >= ALL (SELECT t FROM texts), '9' >= ALL (SELECT t FROM texts), 'b' >= ALL (SELECT c FROM texts);
--> FALSE | TRUE | TRUE

-- One instant in two zones is two different values to a subquery.
SELECT (SELECT TO_CHAR(moment, 'HH24') FROM dual) FROM (SELECT TIMESTAMP '2025-01-01 12:00:00 +00:00' moment FROM dual
  UNION ALL SELECT TIMESTAMP '2025-01-01 14:00:00 +02:00' FROM dual);
--> 12
--> 14
