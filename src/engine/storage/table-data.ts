import type { IndexDef } from './definitions.js';
import { ComputedIndex, Index, type IndexShape } from './indexes.js';
import type { Key, Row } from './rows.js';

/** A lookup that finds more rows than this is kept until the next write, since its reader may want only the first. */
const FEW_ROWS = 16;
const CHANGES_KEPT = 1024;

/** The rows of one table, by row id, with a hole for each deleted row. Indexes are built on first use. */
export class TableData {
  private readonly indexes = new Map<string, Index>();
  private readonly maintained: Index[] = [];
  private computed: Map<IndexDef, ComputedIndex> | undefined = undefined;
  private longLookups: Map<readonly number[], Row[]> | undefined = undefined;
  /** A ring of the ids that were written last, kept once something follows them. */
  private recentIds: number[] | undefined = undefined;
  private changes = 0;
  private listedRows = 0;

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
    const kept = this.longLookups?.get(ids);
    if (kept) return kept;
    const rows = ids.map((id) => this.rows[id] as Row);
    if (ids.length > FEW_ROWS) {
      (this.longLookups ??= new Map()).set(ids, rows);
      this.listedRows += ids.length;
    }
    return rows;
  }

  /** How many rows long lookups have listed since the last call. Only a writer pays, so no reader pays for another's. */
  takeListedRows(): number {
    const count = this.listedRows;
    this.listedRows = 0;
    return count;
  }

  /** Gives a mark for `idsChangedSince`. */
  followChanges(): number {
    this.recentIds ??= [];
    return this.changes;
  }

  /** Undefined if they are too many to have been kept. */
  idsChangedSince(mark: number): number[] | undefined {
    const { recentIds, changes } = this;
    if (!recentIds || changes - mark > CHANGES_KEPT) return undefined;
    const ids: number[] = [];
    for (let change = mark; change < changes; change++) ids.push(recentIds[change % CHANGES_KEPT]);
    return ids;
  }

  set(id: number, row: Row | undefined): void {
    const before = this.rows[id];
    this.rows[id] = row;
    for (const index of this.maintained) index.replace(id, before, row);
    if (this.computed) for (const { staleIds } of this.computed.values()) staleIds.add(id);
    if (this.recentIds) this.recentIds[this.changes++ % CHANGES_KEPT] = id;
    this.longLookups = undefined;
  }
}
