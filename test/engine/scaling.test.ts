// The step budget counts work, so a shape that grew with the square of its rows would run out of it.
import t from 'tap';
import { Database } from '../../src/engine/database.js';

const ROWS = 2100;
const database = new Database();
database
  .connect('APP')
  .run(`CREATE TABLE t (id, part) AS SELECT LEVEL, MOD(LEVEL, 3) FROM dual CONNECT BY LEVEL <= ${ROWS}`);

const where = (condition: string) => `SELECT COUNT(*) FROM t WHERE ${condition}`;
const SHAPES = [
  ['>= ALL', where('id >= ALL (SELECT id FROM t)'), 1],
  ['< ANY', where('id < ANY (SELECT id FROM t)'), ROWS - 1],
  ['correlated ALL', where('id >= ALL (SELECT id FROM t u WHERE u.part = t.part)'), 3],
  ['correlated IN', where('id IN (SELECT id FROM t u WHERE u.part = t.part)'), ROWS],
  ['NOT IN with NULLs', where('(id, 1) NOT IN (SELECT id, NULLIF(part, 0) FROM t)'), ROWS / 3],
  [
    'a correlated top row',
    where('id = (SELECT id FROM t u WHERE u.part = t.part ORDER BY id FETCH FIRST 1 ROW ONLY)'),
    3,
  ],
  [
    'a join inside EXISTS',
    where('EXISTS (SELECT 1 FROM t u JOIN (SELECT DISTINCT id FROM t) v ON v.id = u.id + 1 WHERE u.id = t.id)'),
    ROWS - 1,
  ],
  ['CONNECT BY with arithmetic', 'SELECT MAX(LEVEL) FROM t START WITH id = 1 CONNECT BY id = PRIOR id + 1', ROWS],
  [
    'a frame that runs to the end',
    'SELECT MAX(n) FROM (SELECT COUNT(*) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) n FROM t)',
    ROWS - 1,
  ],
  [
    'a unique index on expressions',
    `CREATE UNIQUE INDEX i ON t (id * 2);\nINSERT INTO t SELECT -id, part FROM t;\n${where('id < 0')}`,
    ROWS,
  ],
  [
    'dynamic SQL with binds',
    `BEGIN FOR i IN 1..${ROWS} LOOP EXECUTE IMMEDIATE 'DELETE FROM t WHERE id = :1' USING i; END LOOP; END;\n/\n${where('id > 0')}`,
    0,
  ],
] as const;

for (const [name, script, expected] of SHAPES) {
  const results = database
    .clone({ limits: { steps: 150 * ROWS } })
    .connect('APP')
    .run(script);
  t.same([results.flatMap(({ errors }) => errors), results.at(-1).rows], [[], [[String(expected)]]], name);
}
