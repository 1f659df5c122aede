import type { Runtime } from '../../runtime/runtime.js';
import type { Row } from '../../storage/rows.js';
import type { Column } from '../../values/composite.js';
import { DATE, NUMBER } from '../../values/types.js';

export interface DictionaryView {
  columns: Column[];
  /** It has every column that Oracle's has. */
  complete?: boolean;
  /** `user` is the one whose view of the catalog it gives. */
  rows: (env: Runtime, user: string) => Row[];
}

/** `NAME`, `NAME:40` for text of that length, `NAME:number` or `NAME:date`. */
export function columnFrom(declaration: string): Column {
  const [name, type = '128'] = declaration.split(':');
  return {
    name,
    type: type === 'number' ? NUMBER : type === 'date' ? DATE : { kind: 'varchar2', length: Number(type) },
  };
}
