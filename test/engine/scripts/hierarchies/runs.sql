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
