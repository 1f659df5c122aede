// An index must find exactly the rows that testing every row does, in the same order, whatever was written before.
import fc from 'fast-check';
import t from 'tap';
import { Database } from '../../src/engine/index.js';

const fixture = new Database();
fixture.connect('APP').run(`
  CREATE TABLE t (id NUMBER, n NUMBER, s VARCHAR2(9), c CHAR(4), d DATE, ts TIMESTAMP, f BINARY_DOUBLE, part NUMBER);
  INSERT INTO t SELECT id, k / 3, k, k, DATE '2025-01-01' + k, TIMESTAMP '2025-01-01 00:00:00.5' + k * INTERVAL '1' DAY,
                       k, MOD(id, 2)
  FROM (SELECT LEVEL id, NULLIF(MOD(LEVEL * 37, 101), 7) k FROM dual CONNECT BY LEVEL <= 200);
  COMMIT;`);

const day = (k: number) => `DATE '2025-01-01' + ${k}`;
const instant = (k: number) => `TIMESTAMP '2025-01-01 00:00:00.5' + INTERVAL '${k}' DAY(3)`;
const quoted = (k: number) => `'${k}'`;
/** For each column, ways to write a value of its own type and of others. */
const VALUES: Record<string, ((k: number) => string)[]> = {
  id: [String, quoted, (k) => `${k}.5`, (k) => `part + ${k}`],
  n: [(k) => `${k} / 3`, String, (k) => `${k}d`],
  s: [quoted, String, (k) => `'${k} '`],
  c: [quoted, (k) => `CAST(${k} AS VARCHAR2(4))`, (k) => `RPAD(${k}, 4)`],
  d: [day, instant],
  ts: [instant, day],
  f: [String, (k) => `${k}d`, () => 'BINARY_DOUBLE_NAN'],
};

const term = fc.constantFrom(...Object.keys(VALUES)).chain((column) => {
  const value = fc
    .tuple(fc.constantFrom(...VALUES[column]), fc.option(fc.nat(104), { freq: 12 }))
    .map(([written, k]) => (k === null ? 'NULL' : written(k)));
  const operator = fc.constantFrom('=', '<>', '<', '<=', '>', '>=');
  const not = fc.constantFrom('', '', '', 'NOT');
  const list = fc.array(value, { minLength: 1, maxLength: 3 });
  return fc.oneof(
    fc.tuple(operator, value).map(([is, other]) => `${column} ${is} ${other}`),
    fc.tuple(operator, value).map(([is, other]) => `${other} ${is} ${column}`),
    fc.tuple(not, value, value).map(([negation, low, high]) => `${column} ${negation} BETWEEN ${low} AND ${high}`),
    fc.tuple(not, list).map(([negation, values]) => `${column} ${negation} IN (${values})`),
    fc.tuple(operator, fc.constantFrom('ANY', 'ALL'), list).map(([is, of, all]) => `${column} ${is} ${of} (${all})`),
    fc.constantFrom('part = 1', `${column} IS NULL`),
  );
});
const joinedBy = (part: fc.Arbitrary<string>) =>
  fc.tuple(part, fc.constantFrom('AND', 'OR'), part).map(([left, word, right]) => `(${left} ${word} ${right})`);
const condition = fc.oneof(term, joinedBy(term), joinedBy(fc.oneof(term, joinedBy(term))));

const write = fc
  .tuple(
    fc.nat(200),
    fc.constantFrom(
      (k: number) => `DELETE t WHERE MOD(id, 9) = MOD(${k}, 9)`,
      (k: number) => `INSERT INTO t SELECT * FROM t WHERE MOD(id, 20) = MOD(${k}, 20)`,
      (k: number) => `UPDATE t SET id = ${k}, n = NULL, s = s || 0, d = d + 1, ts = d, f = -f WHERE MOD(id, 5) = 0`,
      (k: number) => `UPDATE t SET id = id + 1, n = ${k} / 3 WHERE id BETWEEN ${k} AND ${k} + 9`,
      () => 'ROLLBACK',
    ),
  )
  .map(([k, shape]) => shape(k));

t.test('a condition gives the rows that it gives inside CASE, where no index can see it', (t) => {
  let withRows = 0;
  fc.assert(
    fc.property(condition, fc.array(write, { maxLength: 3 }), (test, writes) => {
      const session = fixture.clone().connect('APP');
      for (const statement of [...writes, 'COMMIT']) {
        const [found, scanned, written] = session.run(
          `SELECT ROWID FROM t WHERE ${test};\nSELECT ROWID FROM t WHERE CASE WHEN ${test} THEN 1 END = 1;\n${statement}`,
        );
        if (!scanned.rows || written.status !== 'ok') throw new Error(JSON.stringify([scanned.errors, written.errors]));
        if (String(found.rows) !== String(scanned.rows)) return false;
        if (scanned.rows.length > 0) withRows++;
      }
    }),
    { seed: 7, numRuns: 600 },
  );
  t.ok(withRows > 600, 'and most conditions hold for some rows');
  t.end();
});

t.test('a bound that fails', (t) => {
  const run = (query: string) => fixture.clone().connect('APP').run(query)[0];
  t.equal(run('SELECT id FROM t WHERE id IN (1, 1 / 0)').errors[0].code, 'ORA-01476', 'fails the query');
  t.same(run('SELECT id FROM t WHERE id IS NULL AND id > 1 / 0').rows, [], 'unless no row gets as far');
  t.end();
});

t.test('an outer join keeps the rows that no range holds', (t) => {
  const [{ rows }] = fixture
    .clone()
    .connect('APP')
    .run('SELECT COUNT(*), COUNT(u.id) FROM t LEFT JOIN t u ON u.id BETWEEN t.id + 198 AND t.id + 199');
  t.same(rows, [['201', '3']]);
  t.end();
});
