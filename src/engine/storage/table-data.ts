import { countLeading } from '../values/binary-search.js';
import { hashKey } from '../values/compare.js';
import { Collection, Composite, type ObjectValue, type RecordValue } from '../values/composite.js';
import type { Value } from '../values/value.js';
import type { IndexDef } from './definitions.js';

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

/** A Map that keeps whole numbers in an array. Most keys count up from one, and then neighbours stay together in memory. */
class KeyMap<T> {
  private readonly byNumber: (T | undefined)[] = [];
  private readonly others = new Map<Key, T>();

  get(key: Key): T | undefined {
    return isArrayIndex(key) ? this.byNumber[key] : this.others.get(key);
  }

  set(key: Key, value: T): void {
    if (isArrayIndex(key)) this.byNumber[key] = value;
    else this.others.set(key, value);
  }

  delete(key: Key): void {
    if (isArrayIndex(key)) this.byNumber[key] = undefined;
    else this.others.delete(key);
  }
}

/** Bounded, since an array also pays for the numbers that are missing. */
function isArrayIndex(key: Key): key is number {
  return typeof key === 'number' && (key & 0xfffff) === key;
}

/** A hash index. Row ids stay in order, so a lookup gives rows in the order of a scan. */
export class Index {
  private readonly entries = new KeyMap<number | number[]>();

  constructor(private readonly shape: IndexShape) {}

  /** Null when every column is NULL: such a row is in no index. */
  keyOf(row: Row): Key {
    const { columns, padded } = this.shape;
    if (columns.length === 1 && !padded[0]) return keyOfValue(row[columns[0]]);
    const values = columns.map((column, at) => (padded[at] ? withoutPadding(row[column]) : row[column]));
    return values.every((value) => value === null) ? null : keyOfValues(values);
  }

  count(key: Key): number {
    const found = this.entries.get(key);
    return typeof found === 'object' ? found.length : Number(found !== undefined);
  }

  rowIds(key: Key): readonly number[] {
    const found = this.entries.get(key) ?? [];
    return typeof found === 'number' ? [found] : found;
  }

  replace(id: number, before: Row | undefined, after: Row | undefined): void {
    const oldKey = before ? this.keyOf(before) : null;
    const newKey = after ? this.keyOf(after) : null;
    if (oldKey === newKey) return;
    if (oldKey !== null) this.remove(oldKey, id);
    if (newKey !== null) this.add(newKey, id);
  }

  private add(key: Key, id: number): void {
    const found = this.entries.get(key);
    if (found === undefined) this.entries.set(key, id);
    else if (typeof found === 'number') this.entries.set(key, found < id ? [found, id] : [id, found]);
    else if (found[found.length - 1] < id) found.push(id);
    else found.splice(placeOf(id, found), 0, id);
  }

  private remove(key: Key, id: number): void {
    const found = this.entries.get(key);
    if (typeof found === 'object' && found.length > 1) found.splice(placeOf(id, found), 1);
    else this.entries.delete(key);
  }
}

export function withoutPadding(value: Value): Value {
  if (typeof value !== 'string') return value;
  let end = value.length;
  while (value[end - 1] === ' ') end--;
  return value.slice(0, end);
}

function placeOf(id: number, sorted: number[]): number {
  return countLeading(sorted, (other) => other < id);
}

/** The columns of an index, with a name by which tables find it quickly. */
export class IndexShape {
  readonly name: string;

  /** `padded` says for each column whether trailing blanks count for nothing, as between two CHAR values. */
  constructor(
    readonly columns: readonly number[],
    readonly padded: readonly boolean[] = [],
  ) {
    this.name = padded.includes(true) ? `${columns.join()}/${padded.join()}` : columns.join();
  }
}

/**
 * Counts the keys of an index on expressions. Working out a key needs a session and can fail, which undoing a change
 * must not, so a write only marks its row and the next count catches up.
 */
class ComputedIndex {
  readonly staleIds: Set<number>;
  private readonly keysById = new Map<number, Key>();
  private readonly counts = new Map<Key, number>();

  constructor(private readonly rows: readonly (Row | undefined)[]) {
    this.staleIds = new Set(rows.keys());
  }

  /** How many rows have `key`. A null key is in no index. */
  count(key: Key, keyOf: (row: Row) => Key): number {
    for (const id of this.staleIds) {
      const row = this.rows[id];
      const current = row ? keyOf(row) : null;
      this.tally(this.keysById.get(id) ?? null, -1);
      this.tally(current, 1);
      this.keysById.set(id, current);
      this.staleIds.delete(id);
    }
    return this.counts.get(key) ?? 0;
  }

  private tally(key: Key, change: number): void {
    if (key === null) return;
    const count = (this.counts.get(key) ?? 0) + change;
    if (count > 0) this.counts.set(key, count);
    else this.counts.delete(key);
  }
}

/** A lookup that finds more rows than this is kept until the next write, since its reader may want only the first. */
const FEW_ROWS = 16;

/** The rows of one table, by row id, with a hole for each deleted row. Indexes are built on first use. */
export class TableData {
  private readonly indexes = new Map<string, Index>();
  private readonly maintained: Index[] = [];
  private computed: Map<IndexDef, ComputedIndex> | undefined = undefined;
  private longLookups: Map<readonly number[], Row[]> | undefined = undefined;

  constructor(
    /** The store that may write here. Any other copies first. */
    readonly writer: object,
    readonly rows: (Row | undefined)[] = [],
  ) {}

  liveRows(): Row[] {
    return this.rows.filter((row) => row !== undefined);
  }

  index(shape: IndexShape): Index {
    let index = this.indexes.get(shape.name);
    if (!index) {
      index = new Index(shape);
      for (let id = 0; id < this.rows.length; id++) index.replace(id, undefined, this.rows[id]);
      this.indexes.set(shape.name, index);
      this.maintained.push(index);
    }
    return index;
  }

  computedIndex(definition: IndexDef): ComputedIndex {
    let index = this.computed?.get(definition);
    if (!index) (this.computed ??= new Map()).set(definition, (index = new ComputedIndex(this.rows)));
    return index;
  }

  lookup(shape: IndexShape, key: Key): readonly Row[] {
    const ids = this.index(shape).rowIds(key);
    const rows = this.longLookups?.get(ids) ?? ids.map((id) => this.rows[id] as Row);
    if (ids.length > FEW_ROWS) (this.longLookups ??= new Map()).set(ids, rows);
    return rows;
  }

  set(id: number, row: Row | undefined): void {
    const before = this.rows[id];
    this.rows[id] = row;
    for (const index of this.maintained) index.replace(id, before, row);
    if (this.computed) for (const { staleIds } of this.computed.values()) staleIds.add(id);
    this.longLookups = undefined;
  }
}
