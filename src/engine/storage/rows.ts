/** Rows, and the keys under which maps and sets hold their values. */
import { hashKey } from '../values/compare.js';
import { Collection, Composite, type ObjectValue, type RecordValue } from '../values/composite.js';
import type { Value } from '../values/value.js';

/** A stored row holds its columns and then its row id. It is never changed: an update stores another. */
export type Row = Value[];

export type Key = string | number | boolean | null;

const nullRows: Row[] = [];

/** A row of NULLs that is shared, so it must be copied before it is changed. Copying is far quicker than filling. */
export function nullRow(length: number): Row {
  return (nullRows[length] ??= Array.from({ length }, () => null));
}

export function rowIdOf(row: Row): number {
  return row[row.length - 1] as number;
}

/** A Map key that is the same for equal lists of values, NULLs included. */
export function keyOfValues(values: readonly Value[]): Key {
  if (values.length === 1) return keyOfValue(values[0]);
  let key = '';
  for (const value of values) {
    const part = keyOfValue(value);
    key += typeof part === 'string' ? `${part.length}:${part}` : `${part},`;
  }
  return key;
}

export function keyOfValue(value: Value): Key {
  if (typeof value !== 'object' || value === null) return value;
  if (!(value instanceof Composite)) return hashKey(value);
  const parts = value instanceof Collection ? value.values() : (value as RecordValue | ObjectValue).fields;
  return `(${keyOfValues(parts)})`;
}
