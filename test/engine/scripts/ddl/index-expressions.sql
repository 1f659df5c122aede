-- SQL Language Reference, "Notes on Function-based Indexes": an index fails the statement whose row it cannot convert,
-- and DML fails once a function in the index is invalid or dropped.
CREATE TABLE t (id NUMBER, weight VARCHAR2(10));
INSERT INTO t VALUES (1, '105 lbs');
CREATE INDEX by_weight ON t (id, TO_NUMBER(weight));
--! ORA-01722
UPDATE t SET weight = '105';
CREATE INDEX by_weight ON t (id, TO_NUMBER(weight));
INSERT INTO t VALUES (2, '105'), (3, NULL);
INSERT INTO t VALUES (4, '7'), (5, 'heavy');
--! ORA-01722
UPDATE t SET weight = 'light' WHERE id = 2;
--! ORA-01722
SELECT COUNT(*), SUM(weight) FROM t;
--> 3 | 210
DROP INDEX by_weight;
INSERT INTO t VALUES (5, 'heavy');

CREATE FUNCTION inverse (n NUMBER) RETURN NUMBER DETERMINISTIC IS BEGIN RETURN 1 / n; END;
/
CREATE INDEX by_inverse ON t (inverse(id));
INSERT INTO t VALUES (0, NULL);
--! ORA-01476
--! ORA-06512
DROP FUNCTION inverse;
INSERT INTO t VALUES (6, NULL);
--! ORA-30554: function-based index APP.BY_INVERSE is disabled
DROP INDEX by_inverse;
INSERT INTO t VALUES (0, NULL);
