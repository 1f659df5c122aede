-- A lookup finds exactly the rows that have its key, however many share it and in whatever order they came and went.
CREATE TABLE t (id, status) AS SELECT LEVEL, MOD(LEVEL, 2) FROM dual CONNECT BY LEVEL <= 3000;
CREATE VIEW odd AS SELECT COUNT(*) n, MIN(id) low, MAX(id) high, SUM(id) total FROM t WHERE status = 1;
UPDATE t SET status = 1 WHERE status = 0 AND id <= 2000;
--# 1000
SELECT * FROM odd;
--> 2500 | 1 | 2999 | 3251000
SAVEPOINT moved;
DELETE FROM t WHERE status = 1 AND id BETWEEN 3 AND 2997;
--# 2497
SELECT * FROM odd;
--> 3 | 1 | 2999 | 3002
DELETE FROM t WHERE status = 1;
--# 3
INSERT INTO t VALUES (5000, 1);
SELECT * FROM odd;
--> 1 | 5000 | 5000 | 5000
ROLLBACK TO moved;
SELECT * FROM odd;
--> 2500 | 1 | 2999 | 3251000
-- Our own order, which a lookup shares with a scan.
SELECT COUNT(*) FROM (SELECT id, ROWNUM n FROM t WHERE status = 1) WHERE id = n;
--> 2001
ROLLBACK;
SELECT * FROM odd;
--> 1500 | 1 | 2999 | 2250000
