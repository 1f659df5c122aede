-- SQL Language Reference, "Hierarchical Queries": PRIOR applies to the one operand that follows it, and the children
-- of a row are those for which the whole condition holds.
CREATE TABLE seats (n NUMBER);
INSERT INTO seats VALUES (5), (1), (2), (NULL), (6), (3), (9);
--# 7
SELECT CONNECT_BY_ROOT n, n, LEVEL FROM seats WHERE CONNECT_BY_ISLEAF = 1
START WITH n IN (1, 5, 9) CONNECT BY n = PRIOR n + 1 ORDER BY 1;
--> 1 | 3 | 3
--> 5 | 6 | 2
--> 9 | 9 | 1
SELECT n FROM seats START WITH n = 1 CONNECT BY PRIOR n * 2 + 1 = n;
--> 1
--> 3

-- Each enclosing row has a hierarchy of its own, whether START WITH, a join or a view depends on that row.
SELECT n, (SELECT COUNT(*) FROM seats START WITH n = o.n CONNECT BY n = PRIOR n + 1),
  (SELECT COUNT(*) FROM seats a JOIN seats b ON b.n = a.n AND b.n <= o.n START WITH a.n = 1 CONNECT BY a.n = PRIOR b.n + 1),
  (SELECT COUNT(*) FROM (SELECT n FROM seats WHERE n >= o.n) START WITH n = 3 CONNECT BY n = PRIOR n - 1)
FROM seats o WHERE n IN (1, 2, 5) OR n IS NULL ORDER BY n;
--> 1 | 3 | 1 | 3
--> 2 | 2 | 2 | 2
--> 5 | 2 | 3 | 0
--> NULL | 0 | 0 | 0

-- A table function is called once, though both roots and children come from it.
CREATE FUNCTION noisy RETURN SYS.ODCINUMBERLIST IS
BEGIN DBMS_OUTPUT.PUT_LINE('called'); RETURN SYS.ODCINUMBERLIST(1, 2, 4); END;
/
DECLARE found NUMBER;
BEGIN
  SELECT COUNT(*) INTO found FROM TABLE(noisy) START WITH COLUMN_VALUE = 1 CONNECT BY COLUMN_VALUE = PRIOR COLUMN_VALUE + 1;
  DBMS_OUTPUT.PUT_LINE(found);
END;
/
--> called
--> 2
