-- "PL/SQL Functions that SQL Statements Can Invoke".
CREATE TABLE item (id NUMBER PRIMARY KEY, name VARCHAR2(10), price NUMBER(6, 2));
INSERT INTO item VALUES (1, 'pen', 10);
INSERT INTO item VALUES (2, 'ink', 20);
INSERT INTO item VALUES (3, 'pad', 30);
COMMIT;
CREATE FUNCTION name_of(n NUMBER) RETURN VARCHAR2 IS s item.name%TYPE;
BEGIN SELECT name INTO s FROM item WHERE id = n; RETURN s; END;
/
SELECT name_of(id + 2) FROM item WHERE name_of(id) LIKE 'p%' ORDER BY name_of(id) DESC;
--> pad
--> NULL
UPDATE item SET name = name_of(1);
--! ORA-04091
SELECT name_of FROM dual;
--! ORA-06553
CREATE FUNCTION wipe RETURN NUMBER IS BEGIN DELETE FROM item; RETURN 1; END;
/
SELECT wipe FROM dual;
--! ORA-14551
CREATE FUNCTION save RETURN NUMBER IS BEGIN COMMIT; RETURN 1; END;
/
SELECT save FROM dual;
--! ORA-14552
CREATE FUNCTION give(n OUT NUMBER) RETURN NUMBER IS BEGIN RETURN 1; END;
/
SELECT give(id) FROM item;
--! ORA-06572
CREATE FUNCTION broken RETURN NUMBER IS BEGIN RETURN absent; END;
/
--! PLS-00201
SELECT broken FROM dual;
--! ORA-06575

-- "Creating Pipelined Table Functions". Oracle stops an endless one when the query has enough; we cannot.
CREATE TYPE numbers IS TABLE OF NUMBER;
/
CREATE FUNCTION upto(n NUMBER) RETURN numbers PIPELINED IS BEGIN FOR i IN 1..n LOOP PIPE ROW (i); END LOOP; END;
/
SELECT * FROM TABLE(upto(2));
--> 1
--> 2
DECLARE l numbers := upto(2); BEGIN NULL; END;
/
--! PLS-00653
CREATE FUNCTION endless RETURN numbers PIPELINED IS BEGIN LOOP PIPE ROW (1); END LOOP; END;
/
SELECT * FROM TABLE(endless) WHERE ROWNUM < 2;
--! unsupported

-- SQL takes a function's NO_DATA_FOUND for the end of its data, so the rows that were piped before it stay.
CREATE TYPE piped_numbers AS TABLE OF NUMBER;
/
CREATE FUNCTION until_missing RETURN piped_numbers PIPELINED IS
  found NUMBER;
BEGIN
  FOR i IN 1..5 LOOP
    SELECT i INTO found FROM dual WHERE i <> 3;
    PIPE ROW (found);
  END LOOP;
  RETURN;
END;
/
SELECT * FROM TABLE(until_missing);
--> 1
--> 2
