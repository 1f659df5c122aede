/**
 * An index for ranges, which lasts for one top-level statement. Keeping values in order is costly, so all its work is
 * charged to that statement, and it is not built until the statement has shown that it would repay it.
 */
import { stepsToSearch } from '../values/binary-search.js';
import { compareValues } from '../values/compare.js';
import { SortedKeys } from '../values/sorted-keys.js';
import type { Value } from '../values/value.js';
import type { TableData } from './table-data.js';

interface Entry {
  value: Value;
  id: number;
}

interface Budget {
  readonly stepsSpent: number;
  spend(steps: number): void;
}

const inOrder = (a: Entry, b: Entry): number => compareValues(a.value, b.value) || a.id - b.id;

export class OrderedColumn {
  private sorted: SortedKeys<Entry> | undefined = undefined;
  private entriesById: (Entry | undefined)[] = [];
  private changesSeen = 0;
  /** Since when it has been wanted but not built, and the rows that had to be offered to readers meanwhile. */
  private waiting: { since: number; rows: number } | undefined = undefined;

  constructor(
    private readonly data: TableData,
    private readonly column: number,
  ) {}

  /** Catches up with the table, unless it is still better to let this reader test its `otherwise` rows. */
  isReady(otherwise: number, budget: Budget): boolean {
    const changed = this.sorted && this.data.idsChangedSince(this.changesSeen);
    if (changed) for (const id of changed) this.follow(id, budget);
    else if (!this.buildIfEarned(otherwise, budget)) return false;
    this.changesSeen = this.data.followChanges();
    return true;
  }

  /** The rows from `low` to `high`, or undefined if there are more than `most`. An absent end is open. */
  rowIdsBetween(low: Value | undefined, high: Value | undefined, most: number): number[] | undefined {
    const first = low === undefined ? undefined : { value: low, id: -1 };
    const last = high === undefined ? undefined : { value: high, id: Infinity };
    return this.sorted?.between(first, last, most)?.map(({ id }) => id);
  }

  private buildIfEarned(otherwise: number, budget: Budget): boolean {
    const { data } = this;
    const price = data.rows.length * stepsToSearch(data.rows.length);
    const waiting = (this.waiting ??= { since: budget.stepsSpent, rows: 0 });
    waiting.rows += otherwise;
    // Readers that stop at their first row spend far less than they are offered.
    if (Math.min(waiting.rows, budget.stepsSpent - waiting.since) < price) return false;
    budget.spend(price);
    this.waiting = undefined;
    this.entriesById = data.rows.map((_, id) => this.entryFor(id));
    this.sorted = new SortedKeys(inOrder);
    for (const entry of this.entriesById.filter((each) => each !== undefined).sort(inOrder)) this.sorted.add(entry);
    return true;
  }

  private follow(id: number, budget: Budget): void {
    const [before, after] = [this.entriesById[id], this.entryFor(id)];
    if (before?.value === after?.value) return;
    budget.spend(2 * stepsToSearch(this.data.rows.length));
    if (before) this.sorted?.remove(before, before);
    if (after) this.sorted?.add(after);
    this.entriesById[id] = after;
  }

  /** NULL is in no range. */
  private entryFor(id: number): Entry | undefined {
    const value = this.data.rows[id]?.[this.column] ?? null;
    return value === null ? undefined : { value, id };
  }
}
