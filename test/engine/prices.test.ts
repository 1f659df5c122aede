// Work that grows with the size of the code or its data must cost more steps too, or an endless loop of it would take long to stop.
import t from 'tap';
import { Database } from '../../src/engine/index.js';

const fixture = new Database();
fixture
  .connect('APP')
  .run('CREATE TABLE t AS SELECT LEVEL id FROM dual CONNECT BY LEVEL <= 50;\nCREATE TYPE numbers AS TABLE OF NUMBER');

const repeated = (count: number, part: (at: number) => string, between = ', ') =>
  Array.from({ length: count }, (_, at) => part(at)).join(between);
const counting = (from: string) => `SELECT COUNT(*) INTO n FROM ${from};`;
const columns = (size: number) => repeated(size, (at) => `id c${at}`);
const record = (size: number) => `TYPE r IS RECORD (${repeated(size, (at) => `f${at} NUMBER`)});`;

const WORK: Record<string, (size: number) => string> = {
  'a chain of operators': (size) => `n := ${repeated(size, () => '0', ' + ')};`,
  arguments: (size) => `n := GREATEST(${repeated(size, String)});`,
  'an IN list': (size) => counting(`t WHERE -id IN (${repeated(size, String)})`),
  'ANDs in WHERE': (size) => counting(`t WHERE ${repeated(size, (at) => `id <> -${at}`, ' AND ')}`),
  ELSIF: (size) => `IF ${repeated(size, () => 'turn < 0 THEN NULL;', ' ELSIF ')} END IF;`,
  'a CASE statement': (size) => `CASE turn ${repeated(size, () => 'WHEN 0 THEN NULL;', ' ')} ELSE NULL; END CASE;`,
  'a select list': (size) => counting(`(SELECT ${columns(size)} FROM t)`),
  DISTINCT: (size) => counting(`(SELECT DISTINCT ${columns(size)} FROM t)`),
  'UNION ALL': (size) => counting(`(${repeated(size, () => 'SELECT 1 FROM dual', ' UNION ALL ')})`),
  declarations: (size) => `DECLARE ${repeated(size, (at) => `v${at} NUMBER := 1;`, ' ')} BEGIN NULL; END;`,
  'a new record': (size) => `DECLARE ${record(size)} a r; BEGIN NULL; END;`,
  'copying a record': (size) => `DECLARE ${record(size)} a r; BEGIN FOR i IN 1..20 LOOP a := a; END LOOP; END;`,
};

/** The statements that prepare data of a size, and the work that is then repeated on it. */
const WORK_ON_DATA: Record<string, (size: number) => [string, string]> = {
  LIKE: (size) => [`text := RPAD('a', ${size}, 'a');`, "IF text LIKE '%y' OR text LIKE '%z' THEN NULL; END IF;"],
  'comparing texts': (size) => [`text := RPAD('a', ${size * 36}, 'a');`, 'IF text < text THEN NULL; END IF;'],
  'adding to accented text': (size) => [`text := RPAD('é', ${size * 20}, 'a');`, "other := text || 'a';"],
  'NEXT over holes': (size) => [`list.EXTEND(${size * 9}); list.DELETE(1, list.LAST);`, 'n := list.NEXT(0);'],
  'copying holes': (size) => [`list.EXTEND(${size}); list.DELETE(1, list.LAST);`, 'list := list;'],
  'the first row of TABLE()': (size) => [`list.EXTEND(${size});`, counting('TABLE(list) WHERE ROWNUM = 1')],
  'a FORALL that fails at once': (size) => [
    '',
    `BEGIN FORALL i IN 1..${size} DELETE t WHERE id = list(i); EXCEPTION WHEN OTHERS THEN NULL; END;`,
  ],
  'hiding rows from an autonomous transaction': (size) => [
    `INSERT INTO t SELECT 0 FROM dual CONNECT BY LEVEL <= ${size};`,
    'aside;',
  ],
  'the first of the rows with one key, after a write': (size) => [
    `INSERT INTO t SELECT 0 FROM dual CONNECT BY LEVEL <= ${size * 9};`,
    `UPDATE t SET id = 1 WHERE id = 1; ${counting('t WHERE id = 0 AND ROWNUM = 1')}`,
  ],
};

function run(script: string, limits = {}) {
  return fixture.clone({ limits }).connect('APP').run(script);
}

function turnsOf(work: string, preparation = '') {
  const [{ errors, output }] = run(
    `DECLARE n NUMBER; text VARCHAR2(32767); other VARCHAR2(32767); list numbers := numbers();
       PROCEDURE aside IS PRAGMA AUTONOMOUS_TRANSACTION; BEGIN ${counting('t WHERE id = 1')} END;
     BEGIN ${preparation} FOR turn IN 1..1e9 LOOP ${work} DBMS_OUTPUT.PUT_LINE(1); END LOOP; END;`,
    { steps: 400_000 },
  );
  if (!errors[0].message.includes('400,000 steps') || output.length === 0) throw new Error(JSON.stringify(errors));
  return output.length;
}

for (const [name, ofSize] of Object.entries(WORK)) t.ok(turnsOf(ofSize(900)) * 4 < turnsOf(ofSize(3)), name);

for (const [name, ofSize] of Object.entries(WORK_ON_DATA)) {
  const [many, few] = [900, 3].map(ofSize).map(([preparation, work]) => turnsOf(work, preparation));
  t.ok(many * 4 < few, name);
}

t.equal(
  turnsOf('IF MOD(turn, 2) = 0 AND turn + 1 < 0 AND TRUNC(SYSDATE) IS NULL THEN NULL; END IF;'),
  turnsOf('NULL;'),
  'an everyday condition is covered by its statement',
);

t.test('a CLOB that is read after each addition pays for being put together', (t) => {
  const growing = (reading: string) =>
    turnsOf(`DECLARE c CLOB := RPAD('a', 30000); BEGIN c := c || c; c := c || c; ${reading} END;`);
  const unread = growing('n := LENGTH(c);');
  for (const reading of [
    "n := INSTR(c, 'a');",
    'text := SUBSTR(c, 1, 1);',
    'text := DBMS_LOB.SUBSTR(c, 1, 1);',
    "IF c LIKE 'b%' THEN NULL; END IF;",
  ])
    t.ok(growing(reading) * 1.2 < unread, reading);
  t.end();
});

t.test('what is kept counts against a budget before the heap runs out', (t) => {
  const filling = (element: string, value: string) =>
    `DECLARE TYPE kept IS TABLE OF ${element} INDEX BY PLS_INTEGER; a kept; list numbers := numbers();
     BEGIN list.EXTEND(100); FOR i IN 1..1000 LOOP a(i) := ${value}; END LOOP; END;`;
  t.match(run(filling('CHAR(4000)', 'i'), { memory: 1e6 })[0].errors[0].message, /1,000,000 characters/);
  t.match(run(filling('numbers', 'list'), { memory: 1e6 })[0].errors[0].message, /1,000,000 characters/);
  t.match(run(`SELECT ${columns(100)} FROM t`, { rows: 100 })[0].errors[0].message, /100 rows/, 'wide rows');
  const recursion = 'DECLARE PROCEDURE p IS BEGIN FOR r IN (SELECT * FROM t) LOOP p; END LOOP; END; BEGIN p; END;';
  t.match(run(recursion, { rows: 500 })[0].errors[0].message, /500 rows/, 'a cursor in every call of a recursion');
  t.end();
});

t.test('views that double with each level are refused before they take long to compile', (t) => {
  const views = repeated(10, (at) => `CREATE VIEW v${at + 1} AS SELECT a.id FROM v${at} a, v${at} b;`, '\n');
  const results = run(`CREATE VIEW v0 AS SELECT id FROM t;\n${views}`);
  // The query of v9 uses 1,022 views.
  t.equal(
    results.findIndex(({ status }) => status !== 'ok'),
    9,
  );
  t.match(results[9].errors, [{ code: 'PLG-LIMIT', message: /1,000 uses of views/ }]);
  t.end();
});

t.test('records of records are refused before their size doubles out of hand', (t) => {
  const types = repeated(30, (at) => `TYPE r${at + 1} IS RECORD (a r${at}, b r${at});`, '\n');
  const body = `TYPE r0 IS RECORD (a NUMBER);\n${types}\nhuge r30; BEGIN NULL; END;`;
  for (const opening of ['DECLARE', 'CREATE PROCEDURE p IS']) {
    const [{ errors }] = run(`${opening} ${body}`);
    // Two to the power of 14 is the first size above the limit.
    t.match(errors, [{ code: 'PLG-LIMIT', message: /10,000 fields/, line: 15 }], opening);
  }
  t.end();
});
