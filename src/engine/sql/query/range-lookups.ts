/** Finds through indexes the few rows that an IN list, an OR or a range can hold for. They must still be tested. */
import { OracleError } from '../../errors/index.js';
import { comparesAsStored, storedFormOf } from '../../expressions/comparison.js';
import type { Evaluator, Frame } from '../../runtime/frame.js';
import { IndexShape } from '../../storage/indexes.js';
import { keyOfValue, type Row } from '../../storage/rows.js';
import type { TableData } from '../../storage/table-data.js';
import { isScalar } from '../../values/types.js';
import { type Alternatives, type Bound, commonBounds } from './bounds.js';
import type { Predicate } from './predicates.js';
import type { Source } from './query-scope.js';
import type { Side } from './sides.js';

/** Gives the rows in the order of a scan, or undefined if it would be no quicker than testing `otherwise` rows. */
export type RangeLookup = (frame: Frame, data: TableData, otherwise: number) => Row[] | undefined;

/** Gives undefined if there are more than `most`. */
type RowIdFinder = (frame: Frame, data: TableData, most: number) => readonly number[] | undefined;

/** Up to this many rows are tested sooner than an index is built. */
const SMALL_TABLE = 64;
/** A reader may stop at its first row, which a scan finds sooner than a long list is made. */
const MOST_ROWS = 128;
const ROWS_PER_STEP = 4;

export function planRangeLookup(source: Source, predicates: Predicate[]): RangeLookup | undefined {
  const conditions = predicates.map(({ alternatives }) => alternatives).filter((known) => known !== undefined);
  if (conditions.length === 0) return undefined;
  const plans = [...conditions.filter(({ length }) => length > 1), [commonBounds(conditions)]]
    .map((alternatives) => findersFor(source, alternatives))
    .filter((finders) => finders !== undefined);
  if (plans.length === 0) return undefined;
  return (frame, data, otherwise) => {
    if (otherwise <= SMALL_TABLE) return undefined;
    for (const finders of plans) {
      const ids = union(finders, frame, data, Math.min(otherwise / 2, MOST_ROWS + finders.length));
      if (ids) return ids.map((id) => data.rows[id] as Row);
    }
    return undefined;
  };
}

function union(finders: RowIdFinder[], frame: Frame, data: TableData, most: number): number[] | undefined {
  const ids = new Set<number>();
  try {
    for (const find of finders) {
      const found = find(frame, data, most - ids.size);
      if (!found) return undefined;
      frame.env.spend(1 + Math.floor(found.length / ROWS_PER_STEP));
      for (const id of found) ids.add(id);
    }
  } catch (thrown) {
    // Another condition may keep every row from the failing bound, so the rows are tested as written.
    if (thrown instanceof OracleError) return undefined;
    throw thrown;
  }
  return [...ids].sort((a, b) => a - b);
}

/** One finder for each alternative, if every one has a bound that is known before `source` is read. */
function findersFor(source: Source, alternatives: Alternatives): RowIdFinder[] | undefined {
  const isUsable = ({ column, low, high }: Bound): boolean => {
    const { sources, value } = (low ?? high) as Side;
    const { type } = column.source.columns[column.index];
    return column.source === source && !sources.has(source) && isScalar(type) && comparesAsStored(type, value.type);
  };
  const chosen = alternatives.map((bounds) => tightest(bounds.filter(isUsable)));
  return chosen.every((bound) => bound !== undefined) ? chosen.map(finderOf) : undefined;
}

/** An equality, or else both ends for one column, or else one end. */
function tightest(bounds: Bound[]): Bound | undefined {
  const equality = bounds.find(({ low, high }) => low === high);
  if (equality) return equality;
  const highs = new Map(bounds.filter(({ high }) => high).map(({ column, high }) => [column.index, high]));
  const lower = bounds.find(({ column, low }) => low && highs.has(column.index));
  return lower ? { ...lower, high: highs.get(lower.column.index) } : bounds.at(0);
}

function finderOf({ column, low, high }: Bound): RowIdFinder {
  const shape = new IndexShape([column.index]);
  const { type } = column.source.columns[column.index];
  const [from, to] = [low, high].map((side) => side && storedFormOf(type, side.value));
  if (low === high) {
    return (frame, data, most) => {
      const key = keyOfValue((from as Evaluator)(frame));
      const index = data.index(shape);
      return index.count(key) > most ? undefined : index.rowIds(key);
    };
  }
  return (frame, data, most) => {
    const [first, last] = [from?.(frame), to?.(frame)];
    return first === null || last === null ? [] : data.index(shape).rowIdsBetween(first, last, most, data.rows);
  };
}
