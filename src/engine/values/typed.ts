/** Small pieces from which compiled expressions are put together. */
import type { Context, Environment, Typed } from './environment.js';
import type { DataType } from './types.js';
import type { Value } from './value.js';

export function constant<C extends Context>(type: DataType, value: Value): Typed<C> {
  // The mark is on the closure, so it cannot outlive it when an expression is wrapped.
  const run = (): Value => value;
  run.constant = value;
  return { type, run };
}

/** The value of a literal, or undefined for any other expression. */
export function constantOf<C extends Context>({ run }: Typed<C>): Value | undefined {
  return (run as { constant?: Value }).constant;
}

/** Applies `apply` to a value that is not NULL. The caller vouches that the operand's type holds values of type `A`. */
export function mapValue<C extends Context, A extends Value>(
  { run }: Typed<C>,
  type: DataType,
  apply: (value: A, env: Environment) => Value,
): Typed<C> {
  return {
    type,
    run: (context) => {
      const value = run(context);
      return value === null ? null : apply(value as A, context.env);
    },
  };
}

/** The same for two operands. Both are evaluated, and either being NULL makes the result NULL. */
export function mapValues<C extends Context, A extends Value, B extends Value>(
  { run: left }: Typed<C>,
  { run: right }: Typed<C>,
  type: DataType,
  apply: (a: A, b: B, env: Environment) => Value,
): Typed<C> {
  return {
    type,
    run: (context) => {
      const a = left(context);
      const b = right(context);
      return a === null || b === null ? null : apply(a as A, b as B, context.env);
    },
  };
}

/** Charges each evaluation to the step budget. */
export function withCost<C extends Context>(steps: number, { type, run }: Typed<C>): Typed<C> {
  return {
    type,
    run: (context) => {
      context.env.spend(steps);
      return run(context);
    },
  };
}
