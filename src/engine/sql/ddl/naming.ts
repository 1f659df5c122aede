/** Statements about names: RENAME, synonyms and comments. */
import { oracleError } from '../../errors/index.js';
import type { Runtime } from '../../runtime/runtime.js';
import { PUBLIC } from '../../storage/catalog.js';
import { type Definition, isUnit, type TableDef } from '../../storage/definitions.js';
import type {
  Comment,
  CreateSynonym,
  Identifier,
  Reference,
  Rename,
  StoredExpression,
} from '../../syntax/ast/index.js';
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
  catalog.put({ ...(object.kind === 'TABLE' ? withQualifier(object, name) : object), name });
}

/** A table's own expressions may say `table.column`. */
function withQualifier(table: TableDef, name: string): TableDef {
  return withReferences(table, ({ parts }) => {
    const [column, qualifier] = parts.toReversed();
    const isColumn = column.calls.length === 0 && table.columns.some((own) => own.name === column.name);
    if (isColumn && qualifier?.name === table.name) qualifier.name = name;
  });
}

/** `edit` changes a copy of each name in the table's virtual columns, checks and indexes. */
function withReferences(table: TableDef, edit: (reference: Reference) => void): TableDef {
  const rewritten = (stored: StoredExpression): StoredExpression => {
    const copy = JSON.parse(JSON.stringify(stored)) as StoredExpression;
    walk(copy.expression, (node) => {
      if (node.kind === 'reference') edit(node);
    });
    return copy;
  };
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, virtual: column.virtual && rewritten(column.virtual) })),
    constraints: table.constraints.map((constraint) =>
      constraint.type === 'check' ? { ...constraint, condition: rewritten(constraint.condition) } : constraint,
    ),
    indexes: table.indexes.map((index) => ({ ...index, keys: index.keys.map(rewritten) })),
  };
}

export function renameColumn(table: TableDef, from: Identifier, to: Identifier, env: Runtime): void {
  columnNames(table, [from]);
  if (table.columns.some(({ name }) => name === to.name)) throw oracleError('ORA-00957').at(to.span);
  const renamed = (name: string): string => (name === from.name ? to.name : name);
  const { columns, constraints, indexes } = withReferences(table, (reference) => {
    const last = lastPart(reference);
    if (last.calls.length === 0) last.name = renamed(last.name);
  });
  env.catalog.put({
    ...table,
    columns: columns.map((column) => ({ ...column, name: renamed(column.name) })),
    constraints: constraints.map((constraint) => ({ ...constraint, columns: constraint.columns.map(renamed) })),
    indexes,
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
