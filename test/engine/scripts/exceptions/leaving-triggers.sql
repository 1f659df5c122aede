-- "Exception Handling in Triggers": an error that leaves a trigger undoes the whole statement. The caller may catch it,
-- and then the table is not mutating, and the caller is not inside a trigger.
CREATE TABLE parents (id NUMBER PRIMARY KEY);
CREATE TABLE t (n NUMBER, parent NUMBER REFERENCES parents ON DELETE CASCADE);
INSERT INTO parents VALUES (1);
INSERT INTO t VALUES (0, 1);
CREATE PACKAGE plan IS failing VARCHAR2(20); PROCEDURE pass (point VARCHAR2); END;
/
CREATE PACKAGE BODY plan IS
  PROCEDURE pass (point VARCHAR2) IS BEGIN IF point = failing THEN RAISE_APPLICATION_ERROR(-20001, point); END IF; END;
END;
/
CREATE TRIGGER every_point FOR INSERT OR UPDATE OR DELETE ON t COMPOUND TRIGGER
  n NUMBER := CASE plan.failing WHEN 'declarations' THEN 1 / 0 END;
  BEFORE STATEMENT IS BEGIN plan.pass('before statement'); END BEFORE STATEMENT;
  BEFORE EACH ROW IS BEGIN plan.pass('before row'); END BEFORE EACH ROW;
  AFTER EACH ROW IS BEGIN IF plan.failing = 'after row' THEN RAISE VALUE_ERROR; END IF; END AFTER EACH ROW;
  AFTER STATEMENT IS BEGIN plan.pass('after statement'); END AFTER STATEMENT;
END;
/
CREATE PROCEDURE attempt (point VARCHAR2, text VARCHAR2) IS
  total NUMBER;
BEGIN
  plan.failing := point;
  EXECUTE IMMEDIATE text;
EXCEPTION WHEN OTHERS THEN
  COMMIT;
  SELECT COUNT(*) + SUM(n) INTO total FROM t JOIN parents ON id = parent;
  DBMS_OUTPUT.PUT_LINE(SQLCODE || ' ' || total || CASE WHEN INSERTING OR UPDATING OR DELETING THEN ' firing' END);
END;
/
BEGIN
  attempt('declarations', 'INSERT INTO t VALUES (5, 1)');
  attempt('before statement', 'UPDATE t SET n = 5');
  attempt('before row', 'UPDATE t SET n = 5');
  attempt('after row', 'INSERT INTO t VALUES (5, 1)');
  attempt('after row', 'DELETE FROM parents');
  attempt('after statement', 'INSERT INTO t SELECT 5, 1 FROM dual');
END;
/
--> -1476 1
--> -20001 1
--> -20001 1
--> -6502 1
--> -6502 1
--> -20001 1

-- Failures do not add up to the limit of 50 recursive levels.
DECLARE refused NUMBER := 0;
BEGIN
  plan.failing := 'after row';
  FOR i IN 1..60 LOOP
    BEGIN UPDATE t SET n = i; EXCEPTION WHEN VALUE_ERROR THEN refused := refused + 1; END;
  END LOOP;
  DBMS_OUTPUT.PUT_LINE(refused);
END;
/
--> 60

-- A trigger that catches the failure of its own statement is still a trigger on a mutating table.
CREATE TRIGGER catching BEFORE UPDATE ON parents FOR EACH ROW
DECLARE total NUMBER;
BEGIN
  BEGIN DELETE FROM t; EXCEPTION WHEN VALUE_ERROR THEN NULL; END;
  IF UPDATING THEN SELECT COUNT(*) INTO total FROM parents; END IF;
END;
/
UPDATE parents SET id = id;
--! ORA-04091

-- INSTEAD OF.
CREATE VIEW v AS SELECT id FROM parents;
CREATE TRIGGER in_place INSTEAD OF INSERT ON v BEGIN INSERT INTO parents VALUES (:NEW.id); RAISE ZERO_DIVIDE; END;
/
INSERT INTO v VALUES (2);
--! ORA-01476
--! ORA-04088
SELECT id FROM parents;
--> 1
