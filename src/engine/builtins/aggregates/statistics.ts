/** Variance, correlation and regression, by the formulas of the SQL reference. */
import type { Environment } from '../../values/environment.js';
import { add, charged, divide, multiply, signOf, subtract } from '../../values/number.js';
import { squareRoot } from '../../values/powers.js';
import { NUMBER } from '../../values/types.js';
import type { Num } from '../../values/value.js';
import { reader } from './define.js';
import type { AggregateDefinition, AggregateTable } from './define.js';

/** Sums over the rows in which no argument is NULL. With one argument, `x` and `y` are the same. */
interface Sums {
  n: number;
  x: Num;
  y: Num;
  xx: Num;
  yy: Num;
  xy: Num;
}

type Statistic = (sums: Sums, env: Environment) => Num | null;

function statistic(arity: 1 | 2, compute: Statistic, whenEmpty: Num | null = null): AggregateDefinition {
  return {
    min: arity,
    max: arity,
    bind(argTypes) {
      const readers = argTypes.map((type) => reader<Num>(type, NUMBER));
      return {
        type: NUMBER,
        start(env) {
          const sums: Sums = { n: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
          const plus = (sum: Num, term: Num): Num => charged(add(sum, term), env);
          return {
            add(args) {
              if (args.includes(null)) return;
              const [y, x = y] = readers.map((read, at) => read(args[at], env));
              sums.n++;
              sums.x = plus(sums.x, x);
              sums.y = plus(sums.y, y);
              sums.xx = plus(sums.xx, multiply(x, x));
              sums.yy = plus(sums.yy, multiply(y, y));
              sums.xy = plus(sums.xy, multiply(x, y));
            },
            result: () => (sums.n === 0 ? whenEmpty : compute(sums, env)),
          };
        },
      };
    },
  };
}

// Each spread is `n` times a sum of products of deviations, which keeps it exact until the one division at the end.
const spread = (n: number, products: Num, a: Num, b: Num): Num => subtract(multiply(n, products), multiply(a, b));
const notNegative = (n: Num): Num => (signOf(n) < 0 ? 0 : n);
const spreadX = ({ n, x, xx }: Sums): Num => notNegative(spread(n, xx, x, x));
const spreadY = ({ n, y, yy }: Sums): Num => notNegative(spread(n, yy, y, y));
const spreadXY = ({ n, x, y, xy }: Sums): Num => spread(n, xy, x, y);

const ratio = (a: Num, b: Num): Num | null => (b === 0 ? null : divide(a, b));

const ofPopulation: Statistic = (sums) => ratio(spreadXY(sums), sums.n * sums.n);
const ofSample: Statistic = (sums) => ratio(spreadXY(sums), sums.n * (sums.n - 1));
const ofSampleOrZero: Statistic = (sums, env) => ofSample(sums, env) ?? 0;

function rootOf(variance: Statistic): Statistic {
  return (sums, env) => {
    const value = variance(sums, env);
    return value === null ? null : squareRoot(notNegative(value), env);
  };
}

const slope = (sums: Sums): Num | null => ratio(spreadXY(sums), spreadX(sums));

function intercept(sums: Sums): Num | null {
  const gradient = slope(sums);
  return gradient === null ? null : divide(subtract(sums.y, multiply(gradient, sums.x)), sums.n);
}

function determination(sums: Sums): Num | null {
  if (spreadX(sums) !== 0 && spreadY(sums) === 0) return 1;
  return ratio(multiply(spreadXY(sums), spreadXY(sums)), multiply(spreadX(sums), spreadY(sums)));
}

export const STATISTICAL_AGGREGATES: AggregateTable = {
  VARIANCE: statistic(1, ofSampleOrZero),
  VAR_SAMP: statistic(1, ofSample),
  VAR_POP: statistic(1, ofPopulation),
  STDDEV: statistic(1, rootOf(ofSampleOrZero)),
  STDDEV_SAMP: statistic(1, rootOf(ofSample)),
  STDDEV_POP: statistic(1, rootOf(ofPopulation)),
  COVAR_SAMP: statistic(2, ofSample),
  COVAR_POP: statistic(2, ofPopulation),
  CORR: statistic(2, (sums, env) => ratio(spreadXY(sums), squareRoot(multiply(spreadX(sums), spreadY(sums)), env))),
  REGR_COUNT: statistic(2, ({ n }) => n, 0),
  REGR_SLOPE: statistic(2, slope),
  REGR_INTERCEPT: statistic(2, intercept),
  REGR_R2: statistic(2, determination),
  REGR_AVGX: statistic(2, ({ x, n }) => divide(x, n)),
  REGR_AVGY: statistic(2, ({ y, n }) => divide(y, n)),
  REGR_SXX: statistic(2, (sums) => divide(spreadX(sums), sums.n)),
  REGR_SYY: statistic(2, (sums) => divide(spreadY(sums), sums.n)),
  REGR_SXY: statistic(2, (sums) => divide(spreadXY(sums), sums.n)),
};
