/** The views that list objects of every kind, and those about sequences and synonyms. */
import type { Runtime } from '../../runtime/runtime.js';
import { type Definition, isUnit, type SequenceDef } from '../../storage/definitions.js';
import type { Row } from '../../storage/rows.js';
import { dateAt } from '../../values/datetime.js';
import { add, multiply, subtract, toJsNumber } from '../../values/number.js';
import type { Num } from '../../values/value.js';
import { type Family, flag, isValid } from './family.js';
import { indexesOf } from './tables.js';

const isRelation = ({ kind }: Definition): boolean => kind === 'TABLE' || kind === 'VIEW';

/** The first number past those that are cached, for Oracle records a sequence only once for each cacheful. */
function lastNumber({ id, start, increment, cache }: SequenceDef, { store }: Runtime): Num {
  const last = store.sequences.get(id);
  if (last === undefined) return start;
  const given = Math.trunc(toJsNumber(subtract(last, start)) / toJsNumber(increment)) + 1;
  const stillCached = cache > 0 && given > 0 ? (cache - (given % cache)) % cache : 0;
  return add(last, multiply(increment, stillCached + 1));
}

export const TAB: Family = {
  columns: 'TNAME TABTYPE:13 CLUSTERID:number',
  complete: true,
  rows: (object) => (isRelation(object) || object.kind === 'SYNONYM' ? [[object.name, object.kind, null]] : []),
};

export const OBJECT_FAMILIES: Record<string, Family> = {
  CATALOG: {
    columns: 'TABLE_NAME TABLE_TYPE:11',
    complete: true,
    rows: (object) => (isUnit(object) ? [] : [[object.name, object.kind]]),
  },
  OBJECTS: {
    columns: 'OBJECT_NAME OBJECT_ID:number OBJECT_TYPE:23 CREATED:date LAST_DDL_TIME:date STATUS:7',
    rows: (object, env) => {
      const now = dateAt(env.clock);
      const indexes =
        object.kind === 'TABLE'
          ? indexesOf(object).map(({ name }): Row => [name, null, 'INDEX', now, now, 'VALID'])
          : [];
      return [
        [object.name, object.id, object.kind, now, now, flag(isValid(object, env), 'VALID', 'INVALID')],
        ...indexes,
      ];
    },
  },
  SEQUENCES: {
    columns:
      'SEQUENCE_NAME MIN_VALUE:number MAX_VALUE:number INCREMENT_BY:number CYCLE_FLAG:1 ORDER_FLAG:1 ' +
      'CACHE_SIZE:number LAST_NUMBER:number',
    rows: (sequence, env) => {
      if (sequence.kind !== 'SEQUENCE') return [];
      const { name, min, max, increment, cycle, cache } = sequence;
      return [[name, min, max, increment, flag(cycle), 'N', cache, lastNumber(sequence, env)]];
    },
  },
  SYNONYMS: {
    columns: 'SYNONYM_NAME TABLE_OWNER TABLE_NAME',
    rows: (synonym) => (synonym.kind === 'SYNONYM' ? [[synonym.name, synonym.target.owner, synonym.target.name]] : []),
  },
};
