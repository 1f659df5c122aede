import type { Frame } from '../../runtime/frame.js';
import { nullRow, type Row } from '../../storage/rows.js';
import type { Source } from './query-scope.js';

/** A row of one source, or for a join taken as a whole, a row of each. */
export type Tuple = Row | Row[];

export function bindTuple(sources: Source[], tuple: Tuple, { rows }: Frame): void {
  if (sources.length === 1) rows[sources[0].slot] = tuple as Row;
  else sources.forEach(({ slot }, at) => (rows[slot] = tuple[at] as Row));
}

export function bindNulls(sources: Source[], { rows }: Frame): void {
  for (const { slot, columns, bases = [] } of sources) {
    rows[slot] = nullRow(bases.reduce((width, { rowIdAt }) => Math.max(width, rowIdAt + 1), columns.length));
  }
}
