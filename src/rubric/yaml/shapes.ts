/** Parts from which to build a schema for `validate`. */
import * as z from 'zod';

export function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, `a set of keys (${Object.keys(shape).join(', ')})`);
}

/** One item may stand for a list of one. */
export function some<Item extends z.ZodType>(item: Item, what: string): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  return z.union([item, z.array(item).min(1, 'a list with at least one item')], `${what}, or a list of them`);
}

/** A key that takes one item or a list, as a list. */
export function listOf<Item>(value: Item | Item[] | undefined): Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

/** The document keeps a number such as 1.50 as text, and an author may have quoted one. */
export function numeric<Value extends number>(schema: z.ZodType<Value>): z.ZodType<Value> {
  return z.preprocess(
    (value) =>
      typeof value === 'string' && /^\+?[\d_]*\.?\d+(e\d+)?$/i.test(value) ? Number(value.replaceAll('_', '')) : value,
    schema,
  );
}

export function count(least: number): z.ZodType<number> {
  const what = `a whole number, ${least} or more`;
  return numeric(z.number(what).int(what).min(least, what));
}

export const flag = z.preprocess(
  (value) => (typeof value === 'string' && /^(true|false)$/i.test(value) ? /^t/i.test(value) : value),
  z.boolean('true or false'),
);
export const text = z.union([z.string(), z.number(), z.boolean()], 'text');
export const filled = z.union([z.string().regex(/\S/, 'text that is not blank'), z.number(), z.boolean()], 'text');
export const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()], 'a single value');
