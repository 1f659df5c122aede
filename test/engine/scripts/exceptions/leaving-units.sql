-- "Exception Propagation": an error that no handler takes ends the unit, and is raised again in whatever called it.
CREATE TABLE t (n NUMBER);
CREATE PROCEDURE fails (n OUT NUMBER) IS BEGIN n := 2; RAISE_APPLICATION_ERROR(-20001, 'no'); END;
/

-- Loops of every kind, CASE, and the statement after a GOTO.
DECLARE
  CURSOR c IS SELECT 1 n FROM dual;
BEGIN
  BEGIN LOOP RAISE ZERO_DIVIDE; END LOOP; EXCEPTION WHEN ZERO_DIVIDE THEN DBMS_OUTPUT.PUT_LINE('basic'); END;
  BEGIN WHILE TRUE LOOP RAISE ZERO_DIVIDE; END LOOP; EXCEPTION WHEN ZERO_DIVIDE THEN DBMS_OUTPUT.PUT_LINE('while'); END;
  BEGIN
    FOR i IN 1..2 LOOP FOR r IN c LOOP RAISE ZERO_DIVIDE; END LOOP; DBMS_OUTPUT.PUT_LINE('went on'); END LOOP;
  EXCEPTION WHEN ZERO_DIVIDE THEN DBMS_OUTPUT.PUT_LINE(CASE WHEN c%ISOPEN THEN 'open' ELSE 'closed' END);
  END;
  GOTO raising;
  <<skipped>> DBMS_OUTPUT.PUT_LINE('skipped');
  <<raising>> CASE 1 WHEN 1 THEN RAISE_APPLICATION_ERROR(-20002, 'last'); END CASE;
  GOTO skipped;
END;
/
--> basic
--> while
--> closed
--! ORA-20002: last

-- A failed call leaves its OUT arguments alone, however it was made.
DECLARE n NUMBER := 1;
BEGIN
  BEGIN fails(n); EXCEPTION WHEN OTHERS THEN DBMS_OUTPUT.PUT_LINE(SQLCODE || ' ' || n); END;
  EXECUTE IMMEDIATE 'BEGIN INSERT INTO t VALUES (1); fails(:n); END;' USING IN OUT n;
EXCEPTION WHEN OTHERS THEN DBMS_OUTPUT.PUT_LINE(SQLCODE || ' ' || n);
END;
/
--> -20001 1
--> -20001 1
VARIABLE v NUMBER
CALL fails(:v);
--! ORA-20001: no
CALL RAISE_APPLICATION_ERROR(-20003, 'called');
--! ORA-20003: called
BEGIN EXECUTE IMMEDIATE 'BEGIN RAISE TOO_MANY_ROWS; END;'; DBMS_OUTPUT.PUT_LINE('went on'); END;
/
--! ORA-01422

-- A function that raises has not "returned without value"; one whose handler swallows the error has.
CREATE FUNCTION raises (swallow NUMBER) RETURN NUMBER IS
BEGIN RAISE ZERO_DIVIDE; EXCEPTION WHEN OTHERS THEN IF swallow = 0 THEN RAISE; END IF; END;
/
SELECT raises(0) FROM dual;
--! ORA-01476
SELECT raises(1) FROM dual;
--! ORA-06503

-- The initialisation part of a package.
CREATE PACKAGE p IS n NUMBER := 1; END;
/
CREATE PACKAGE BODY p IS BEGIN RAISE_APPLICATION_ERROR(-20004, 'start'); END;
/
BEGIN DBMS_OUTPUT.PUT_LINE(p.n); END;
/
--! ORA-20004: start

-- A pipelined function.
CREATE TYPE numbers IS TABLE OF NUMBER;
/
CREATE FUNCTION piped RETURN numbers PIPELINED IS BEGIN PIPE ROW (1); RAISE_APPLICATION_ERROR(-20005, 'pipe'); END;
/
SELECT COUNT(*) FROM TABLE(piped);
--! ORA-20005: pipe

-- A constructor, and a MAP method that a comparison calls.
CREATE TYPE box AS OBJECT (n NUMBER, CONSTRUCTOR FUNCTION box RETURN SELF AS RESULT, MAP MEMBER FUNCTION rank_of RETURN NUMBER);
/
CREATE TYPE BODY box AS
  CONSTRUCTOR FUNCTION box RETURN SELF AS RESULT IS BEGIN RAISE_APPLICATION_ERROR(-20006, 'new'); RETURN; END;
  MAP MEMBER FUNCTION rank_of RETURN NUMBER IS BEGIN RAISE VALUE_ERROR; RETURN n; END;
END;
/
DECLARE b box; BEGIN b := box(); END;
/
--! ORA-20006: new
BEGIN IF box(1) < box(2) THEN NULL; END IF; END;
/
--! ORA-06502

-- "Autonomous Transactions": one that ends with an unhandled error is rolled back, and the main one goes on.
DECLARE
  PROCEDURE apart IS PRAGMA AUTONOMOUS_TRANSACTION; BEGIN INSERT INTO t VALUES (2); RAISE ZERO_DIVIDE; END;
BEGIN
  INSERT INTO t VALUES (3);
  apart;
EXCEPTION WHEN ZERO_DIVIDE THEN DBMS_OUTPUT.PUT_LINE('caught');
END;
/
--> caught
SELECT n FROM t;
--> 3
