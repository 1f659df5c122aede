-- Where APEX is installed, V and NV are public synonyms for functions that take the name of an item.
CREATE TABLE t (who VARCHAR2(30));
BEGIN DBMS_OUTPUT.PUT_LINE(NVL(V('APP_USER'), USER)); END;
/
--! unsupported
DECLARE item VARCHAR2(30) := 'ID'; n NUMBER := NV('P1_' || item); BEGIN NULL; END;
/
--! unsupported
INSERT INTO t VALUES (v('APP_USER'));
--! unsupported
CREATE TRIGGER stamp BEFORE INSERT ON t FOR EACH ROW BEGIN :NEW.who := V(p_item => 'APP_USER'); END;
/
--! unsupported
DROP TABLE t;

-- Any other use of the names is a missing declaration.
BEGIN DBMS_OUTPUT.PUT_LINE(v); END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
BEGIN DBMS_OUTPUT.PUT_LINE(v(1)); END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
BEGIN FOR i IN 1..2 LOOP DBMS_OUTPUT.PUT_LINE(v(i)); END LOOP; END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
BEGIN DBMS_OUTPUT.PUT_LINE(v(i)); END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
BEGIN v('key') := 1; END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
BEGIN v('key'); END;
/
--! ORA-06550
--! PLS-00201: identifier 'V' must be declared
SELECT nv(1) FROM dual;
--! ORA-00904

-- A declaration, or the schema's own function, hides a public synonym.
DECLARE TYPE by_name IS TABLE OF NUMBER INDEX BY VARCHAR2(5); v by_name;
BEGIN v('a') := 7; DBMS_OUTPUT.PUT_LINE(v('a')); END;
/
--> 7
CREATE FUNCTION v (item VARCHAR2) RETURN VARCHAR2 IS BEGIN RETURN LOWER(item); END;
/
SELECT V('APP_USER') FROM dual;
--> app_user
