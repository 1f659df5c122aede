/** ROWID: a table's id and a row's, in letters only, so that row ids sort as text in the order of their rows. */
import { oracleError, Unsupported } from '../../errors/index.js';
import type { Compiled } from '../../runtime/frame.js';
import type { TableDef } from '../../storage/definitions.js';
import type { Expression, Select } from '../../syntax/ast/index.js';
import { lastName, walk } from '../../syntax/index.js';
import type { Source } from './query-scope.js';

const HALF = 9;
const LETTER_A = 65;

function inLetters(number: number): string {
  const letters = [...number.toString(26)].map((digit) => String.fromCharCode(LETTER_A + parseInt(digit, 26)));
  return letters.join('').padStart(HALF, 'A');
}

/** Where in `table` the row of that ROWID is, or -1 if it is no ROWID of the table. */
export function positionOf(rowId: string, table: TableDef): number {
  const position = [...rowId.slice(HALF)].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - LETTER_A, 0);
  return /^[A-Z]+$/.test(rowId) && rowId === inLetters(table.id) + inLetters(position) ? position : -1;
}

export function isRowId(node: Expression): boolean {
  return node.kind === 'reference' && !node.bind && lastName(node) === 'ROWID';
}

export function mentionsRowId(select: Select): boolean {
  let found = false;
  walk(select, (node) => void (found ||= node.kind === 'reference' && isRowId(node)));
  return found;
}

export function readRowId({ bases, slot, isQuery }: Source): Compiled {
  if (!bases && isQuery) throw oracleError('ORA-01446');
  if (!bases?.length) throw new Unsupported('ROWID of anything but a table or a view of tables');
  const base = bases.find(({ keyPreserved }) => keyPreserved);
  if (!base) throw oracleError('ORA-01445');
  const prefix = inLetters(base.table.id);
  return {
    type: { kind: 'varchar2', length: 2 * HALF },
    run: (frame) => {
      const position = frame.rows[slot][base.rowIdAt] as number | null;
      return position === null ? null : prefix + inLetters(position);
    },
  };
}
