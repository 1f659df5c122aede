// How SQL's time grows with the size of its tables.
import { Database } from '../dist/index.js';
import { median, milliseconds, runScript } from './measure.js';

const WORK = {
  join: () => 'SELECT COUNT(*) FROM orders o JOIN customers c ON c.id = o.customer_id WHERE c.region = 3',
  'a join on an expression and few values': () =>
    'SELECT COUNT(*) FROM orders a JOIN orders b ON a.amount = b.amount AND a.id = b.id + 100',
  grouping: () => 'SELECT COUNT(*) FROM (SELECT customer_id, SUM(amount) FROM orders GROUP BY customer_id)',
  'keyed updates': (rows) =>
    `BEGIN FOR i IN 1..${rows} LOOP UPDATE orders SET amount = amount + 1 WHERE id = i; END LOOP; END;`,
  'updates by range and IN list': (rows) =>
    `BEGIN FOR i IN 1..${rows / 10} LOOP
       UPDATE orders SET amount = 0 WHERE id BETWEEN 10 * i - 4 AND 10 * i OR id IN (i, i + 1);
     END LOOP; END;`,
  'changing rows that share a key': () =>
    'UPDATE orders SET status = 1 WHERE status = 0;\nDELETE FROM orders WHERE status = 1;\nROLLBACK',
  '>= ALL': () => 'SELECT COUNT(*) FROM orders WHERE amount >= ALL (SELECT amount FROM orders)',
  'an index on expressions': (rows) =>
    `CREATE UNIQUE INDEX doubled ON orders (id * 2);\nUPDATE orders SET id = id + ${rows}`,
};

function databaseOf(rows) {
  const database = new Database();
  runScript(
    database.connect('BENCH'),
    `CREATE TABLE customers (id PRIMARY KEY, region) AS SELECT LEVEL, MOD(LEVEL, 7) FROM dual CONNECT BY LEVEL <= ${rows / 5};
     CREATE TABLE orders (id PRIMARY KEY, customer_id, amount, status) AS
       SELECT LEVEL, 1 + MOD(LEVEL * 31, ${rows / 5}), MOD(LEVEL, 100), 0 FROM dual CONNECT BY LEVEL <= ${rows};`,
  );
  return database;
}

/** For each kind of work, the milliseconds at each size. */
export function measureScaling(sizes) {
  const databases = sizes.map(databaseOf);
  return Object.entries(WORK).map(([name, script]) => {
    const timeAt = (at) => milliseconds(() => runScript(databases[at].clone().connect('BENCH'), script(sizes[at])));
    return { name, times: sizes.map((_, at) => median(Array.from({ length: 7 }, () => timeAt(at)))) };
  });
}
