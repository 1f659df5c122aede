-- LENGTH counts characters and LENGTHB bytes, however a long text was put together.
DECLARE
  t VARCHAR2(1002) := RPAD('a', 999, 'b');
BEGIN
  DBMS_OUTPUT.PUT_LINE(LENGTH(t) || ' ' || LENGTHB(t));
  t := t || 'c';
  t := 'é' || t;
  DBMS_OUTPUT.PUT_LINE(LENGTH(t) || ' ' || LENGTHB(t));
  DBMS_OUTPUT.PUT_LINE(LENGTH(t || '😀') || ' ' || LENGTHB(t || '😀'));
END;
/
--> 999 999
--> 1001 1002
--> 1002 1006
