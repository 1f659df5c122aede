/** Statements about names: RENAME, synonyms and comments. */
import { oracleError } from '../../errors/index.js';
import type { Runtime } from '../../runtime/runtime.js';
import { PUBLIC } from '../../storage/catalog.js';
import { type ConstraintDef, type Definition, isUnit, type TableDef } from '../../storage/definitions.js';
import type { Comment, CreateSynonym, Identifier, Rename, StoredExpression } from '../../syntax/ast/index.js';
import { lastPart, walk } from '../../syntax/index.js';
import { columnsOf } from '../query/sources.js';
import { replaceConstraint } from './alter-constraints.js';
import { columnNames } from './constraints.js';
import { findManaged, mayCreate, ownerOfNew, scopeFor } from './context.js';

export function rename({ name, to }: Rename, env: Runtime): void {
  const object = findManaged(env, name);
  if (!object) throw oracleError('ORA-04043', name.name).at(name.span);
  if (isUnit(object)) throw oracleError('ORA-03001');
  renameObject(object, to, env);
}

export function renameObject(object: Definition, { name, span }: Identifier, { catalog }: Runtime): void {
  if (catalog.find('object', object.owner, name)) throw oracleError('ORA-00955').at(span);
  catalog.remove(object);
  catalog.put({ ...object, name });
}

export function renameColumn(table: TableDef, from: Identifier, to: Identifier, env: Runtime): void {
  columnNames(table, [from]);
  if (table.columns.some(({ name }) => name === to.name)) throw oracleError('ORA-00957').at(to.span);
  const renamed = (name: string): string => (name === from.name ? to.name : name);
  const rewritten = (stored: StoredExpression): StoredExpression => {
    const copy = JSON.parse(JSON.stringify(stored)) as StoredExpression;
    walk(copy.expression, (node) => {
      const last = node.kind === 'reference' ? lastPart(node) : undefined;
      if (last?.calls.length === 0) last.name = renamed(last.name);
    });
    return copy;
  };
  const inConstraint = (constraint: ConstraintDef): ConstraintDef => ({
    ...constraint,
    columns: constraint.columns.map(renamed),
    ...(constraint.type === 'check' && { condition: rewritten(constraint.condition) }),
  });
  env.catalog.put({
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      name: renamed(column.name),
      virtual: column.virtual && rewritten(column.virtual),
    })),
    constraints: table.constraints.map(inConstraint),
    indexes: table.indexes.map((index) => ({ ...index, keys: index.keys.map(rewritten) })),
    comments: table.comments && new Map([...table.comments].map(([column, text]) => [renamed(column), text])),
  });
  for (const { table: child, key } of env.catalog.childrenOf(table.id)) {
    replaceConstraint(child.id, key, { ...key, parentColumns: key.parentColumns.map(renamed) }, env);
  }
}

export function createSynonym(node: CreateSynonym, env: Runtime): void {
  const { catalog } = env;
  const owner = node.public ? PUBLIC : ownerOfNew(env, node.name);
  const { name } = node.name;
  const target = { owner: node.target.schema ?? env.authority.schema, name: node.target.name };
  if (target.owner === owner && target.name === name) throw oracleError('ORA-01471');
  if (mayCreate(node, 'SYNONYM', catalog.find('object', owner, name)))
    catalog.put({ kind: 'SYNONYM', id: catalog.nextId(), owner, name, target });
}

export function comment({ name, column, text }: Comment, env: Runtime): void {
  const object = findManaged(env, name);
  if (object?.kind !== 'TABLE' && object?.kind !== 'VIEW') throw oracleError('ORA-00942').at(name.span);
  if (column && !columnsOf(object, scopeFor(env, object.owner)).some((candidate) => candidate.name === column.name)) {
    throw oracleError('ORA-00904', `"${column.name}"`).at(column.span);
  }
  env.catalog.put({ ...object, comments: new Map(object.comments).set(column?.name ?? '', text) });
}
