// Work that grows with the size of the code must cost more steps too, or an endless loop of it would take long to stop.
import t from 'tap';
import { Database } from '../../src/engine/index.js';

const fixture = new Database();
fixture.connect('APP').run('CREATE TABLE t AS SELECT LEVEL id FROM dual CONNECT BY LEVEL <= 50');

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

function turnsOf(work: string) {
  const [{ errors, output }] = fixture
    .clone({ limits: { steps: 100_000 } })
    .connect('APP')
    .run(`DECLARE n NUMBER; BEGIN FOR turn IN 1..1e9 LOOP ${work} DBMS_OUTPUT.PUT_LINE(1); END LOOP; END;`);
  if (errors[0].code !== 'PLG-LIMIT') throw new Error(JSON.stringify(errors));
  return output.length;
}

for (const [name, ofSize] of Object.entries(WORK)) t.ok(turnsOf(ofSize(900)) * 5 < turnsOf(ofSize(3)), name);

t.equal(
  turnsOf('IF MOD(turn, 2) = 0 AND turn + 1 < 0 THEN NULL; END IF;'),
  turnsOf('NULL;'),
  'everyday code is a step',
);

t.test('records of records are refused before their size doubles out of hand', (t) => {
  const types = repeated(30, (at) => `TYPE r${at + 1} IS RECORD (a r${at}, b r${at});`, '\n');
  const body = `TYPE r0 IS RECORD (a NUMBER);\n${types}\nhuge r30; BEGIN NULL; END;`;
  for (const opening of ['DECLARE', 'CREATE PROCEDURE p IS']) {
    const [{ errors }] = fixture.clone().connect('APP').run(`${opening} ${body}`);
    // Two to the power of 14 is the first size above the limit.
    t.match(errors, [{ code: 'PLG-LIMIT', message: /10,000 fields/, line: 15 }], opening);
  }
  t.end();
});
