-- SQL Language Reference, CREATE INDEX and virtual_column_definition: the expression must give the same value for the
-- same row every time. The codes are those that the Error Messages manual gives for each cause.
CREATE TABLE t (n NUMBER, born DATE, name VARCHAR2(30));
CREATE FUNCTION plain (n NUMBER) RETURN NUMBER IS BEGIN RETURN n; END;
/
CREATE PACKAGE p IS
  FUNCTION f (n NUMBER) RETURN NUMBER DETERMINISTIC;
  FUNCTION f (d DATE) RETURN NUMBER;
END;
/
CREATE PACKAGE BODY p IS
  FUNCTION f (n NUMBER) RETURN NUMBER DETERMINISTIC IS BEGIN RETURN ABS(n); END;
  FUNCTION f (d DATE) RETURN NUMBER IS BEGIN RETURN SYSDATE - d; END;
END;
/
CREATE INDEX i ON t (SYSDATE - born);
--! ORA-01743: only pure functions can be indexed
CREATE INDEX i ON t (n, NVL(name, USER));
--! ORA-01743
CREATE INDEX i ON t (name || USERENV('LANG'));
--! ORA-01743
CREATE INDEX i ON t (name || SYS_CONTEXT('USERENV', 'SESSION_USER'));
--! ORA-01743
CREATE INDEX i ON t (n, SYS_GUID());
--! ORA-01743
CREATE INDEX i ON t (plain(n));
--! ORA-30553: The function is not deterministic
CREATE INDEX i ON t (ROUND(p.f(born)));
--! ORA-30553
CREATE INDEX i ON t (n + DBMS_RANDOM.VALUE);
--! ORA-30553
CREATE INDEX i ON t (NVL(TO_BINARY_DOUBLE(n), BINARY_DOUBLE_INFINITY), TO_CHAR(born, 'YYYY'));
CREATE UNIQUE INDEX magnitude ON t (p.f(n));
INSERT INTO t (n) VALUES (1), (-1);
--! ORA-00001

CREATE TABLE v (born DATE, age AS (SYSDATE - born));
--! ORA-54002
CREATE TABLE v (n NUMBER, copy NUMBER AS (plain(n)));
--! ORA-30553
ALTER TABLE t ADD (age NUMBER AS (SYSDATE - born));
--! ORA-54002
ALTER TABLE t ADD (size_of NUMBER AS (p.f(n) + 1));
ALTER TABLE t ADD (who AS (name || SYS_CONTEXT('USERENV', 'SESSION_USER')));
--! ORA-54002
ALTER TABLE t ADD (tag AS (name || SYS_GUID()));
--! ORA-54002

-- TO_DATE takes a missing year or month from today. Oracle's answers to the first and the last index are printed in
-- Kyte's Expert Oracle Database Architecture, under "Caveat Regarding ORA-01743".
CREATE TABLE texts (part VARCHAR2(9));
CREATE INDEX as_date ON texts (TO_DATE(part, 'YYYY'));
--! ORA-01743
CREATE INDEX as_date ON texts (TO_DATE(part, 'DD-Mon') + 1);
--! ORA-01743
ALTER TABLE texts ADD (at_time AS (TO_DATE(part, 'HH24:MI')));
--! ORA-54002
CREATE INDEX by_day_number ON texts (TO_DATE(part, 'J'), TO_DATE(part, 'yyyy-ddd'));
CREATE INDEX as_date ON texts (TO_DATE('01' || part, 'MMYYYY'));

-- "Restrictions on Check Constraints" lists the functions that it refuses, and SYS_CONTEXT is not among them.
ALTER TABLE t ADD CHECK (name = SYS_CONTEXT('USERENV', 'SESSION_USER'));

-- "Column Expressions" allows no subquery, but no manual gives the error.
CREATE INDEX j ON t (n + (SELECT 1 FROM dual));
--! unsupported
ALTER TABLE t ADD (total AS (n + (SELECT 1 FROM dual)));
--! unsupported
