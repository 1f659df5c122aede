import type {
  ColumnValue,
  Delete,
  Expression,
  Identifier,
  Insert,
  InsertInto,
  Merge,
  MultiInsert,
  Returning,
  RowFilter,
  SetClause,
  Update,
} from '../ast/index.js';
import { lastPart } from '../references.js';
import { optionalAlias } from './aliases.js';
import { condition, expression } from './conditions.js';
import { dmlTarget, tablePrimary } from './from.js';
import { isName, objectName } from './names.js';
import type { Parser } from './parser.js';
import { query } from './queries.js';
import { columnReference, target } from './references.js';
import { intoClause } from './select.js';
import { conditionSubquery, startsQuery } from './subqueries.js';

export function insert(p: Parser): Insert | MultiInsert {
  if (['ALL', 'FIRST', 'WHEN'].includes(p.keyAt(1))) return multiInsert(p);
  const first = p.advance();
  p.expect('INTO');
  const table = dmlTarget(p);
  const columns = insertColumns(p);
  const source = insertSource(p, columns);
  const returning = 'query' in source ? undefined : returningClause(p);
  refuseErrorLogging(p);
  return { kind: 'insert', target: table, columns, source, returning, span: p.spanFrom(first) };
}

function insertColumns(p: Parser): Identifier[] | undefined {
  if (p.key !== '(' || startsQuery(p, 1)) return undefined;
  p.advance();
  const columns = p.commaList(() => {
    // Oracle takes anything but a word for the start of a subquery.
    if (p.token.type === 'string' || p.token.type === 'number') p.fail('ORA-00928');
    const { name, span } = lastPart(columnReference(p));
    return { name, span };
  });
  p.expect(')', 'ORA-00917');
  return columns;
}

function insertSource(p: Parser, columns: Identifier[] | undefined): Insert['source'] {
  if (p.key === 'SELECT' || p.key === 'WITH' || p.key === '(') return { query: query(p) };
  if (p.release >= 23 && (p.key === 'SET' || p.at('BY', 'NAME') || p.at('BY', 'POSITION'))) {
    p.unsupported(`INSERT … ${p.key === 'SET' ? 'SET' : `BY ${p.keyAt(1)}`}`);
  }
  p.expect('VALUES');
  if (p.insidePlsql && !columns && (isName(p) || p.key === ':')) return { record: target(p) };
  return { rows: p.release >= 23 ? p.commaList(valuesRow) : [valuesRow(p)] };
}

function valuesRow(p: Parser): ColumnValue[] {
  p.expect('(', p.atEnd() ? 'ORA-00921' : 'ORA-00906');
  const values = p.commaList(columnValue);
  p.expect(')', 'ORA-00917');
  return values;
}

function columnValue(p: Parser): ColumnValue {
  return p.accept('DEFAULT') ? 'default' : expression(p);
}

function multiInsert(p: Parser): MultiInsert {
  const first = p.advance();
  const mode = p.acceptOneOf('ALL', 'FIRST') === 'FIRST' ? 'first' : 'all';
  const branches: MultiInsert['branches'] = [];
  let otherwise: InsertInto[] = [];
  if (mode === 'all' && p.key !== 'WHEN') {
    branches.push({ into: intoClauses(p) });
  } else {
    do {
      p.expect('WHEN');
      const when = condition(p);
      p.expect('THEN');
      branches.push({ when, into: intoClauses(p) });
    } while (p.key === 'WHEN');
    if (p.accept('ELSE')) otherwise = intoClauses(p);
  }
  return { kind: 'multiInsert', mode, branches, otherwise, query: query(p), span: p.spanFrom(first) };
}

function intoClauses(p: Parser): InsertInto[] {
  const clauses: InsertInto[] = [];
  do {
    p.expect('INTO');
    const name = objectName(p);
    const alias = p.key === 'WHEN' ? undefined : optionalAlias(p, 'table');
    const columns = insertColumns(p);
    const values = p.accept('VALUES') ? valuesRow(p) : undefined;
    refuseErrorLogging(p);
    clauses.push({ target: { kind: 'table', name, alias, span: name.span }, columns, values });
  } while (p.key === 'INTO');
  return clauses;
}

export function update(p: Parser): Update {
  const first = p.advance();
  const table = dmlTarget(p);
  p.expect('SET');
  if (p.at('VALUE', '(')) p.unsupported('SET VALUE of an object table');
  const set = p.insidePlsql && p.accept('ROW', '=') ? { record: expression(p) } : p.commaList(setClause);
  return { kind: 'update', target: table, set, ...changedRows(p), span: p.spanFrom(first) };
}

function setClause(p: Parser): SetClause {
  const listed = p.key === '(';
  const columns = listed ? p.parenthesisedList(columnReference) : [columnReference(p)];
  p.expect('=');
  if (!listed) return { columns, value: columnValue(p) };
  const first = p.token;
  if (p.key !== '(' || !startsQuery(p, 1)) p.fail('ORA-01767');
  return { columns, value: { kind: 'subquery', as: 'scalar', query: conditionSubquery(p), span: p.spanFrom(first) } };
}

export function deleteStatement(p: Parser): Delete {
  const first = p.advance();
  p.accept('FROM');
  return { kind: 'delete', target: dmlTarget(p), ...changedRows(p), span: p.spanFrom(first) };
}

/** The clauses that end UPDATE and DELETE alike. */
function changedRows(p: Parser): RowFilter & { returning?: Returning } {
  if (p.release >= 23 && (p.key === 'FROM' || p.key === 'USING')) p.unsupported('joins in UPDATE and DELETE');
  const filter = p.insidePlsql && p.accept('WHERE', 'CURRENT', 'OF') ? { currentOf: target(p) } : { where: where(p) };
  const returning = returningClause(p);
  refuseErrorLogging(p);
  return { ...filter, returning };
}

function where(p: Parser): Expression | undefined {
  return p.accept('WHERE') ? condition(p) : undefined;
}

function returningClause(p: Parser): Returning | undefined {
  if (!p.acceptOneOf('RETURNING', 'RETURN')) return undefined;
  const expressions = p.commaList(() => {
    if (p.release >= 23 && (p.key === 'OLD' || p.key === 'NEW') && isName(p, 1)) p.unsupported('RETURNING OLD and NEW');
    return expression(p);
  });
  return { expressions, into: intoClause(p) };
}

function refuseErrorLogging(p: Parser): void {
  if (p.at('LOG', 'ERRORS')) p.unsupported('the LOG ERRORS clause');
}

export function merge(p: Parser): Merge {
  const first = p.advance();
  p.expect('INTO');
  const table = dmlTarget(p);
  p.expect('USING', 'ORA-02012');
  const source = tablePrimary(p);
  p.expect('ON');
  if (!p.at('(')) p.fail('ORA-00969');
  const result: Merge = { kind: 'merge', target: table, source, on: p.parenthesised(condition), span: first.span };
  do {
    p.expect('WHEN');
    const matched = !p.accept('NOT');
    if (matched ? result.update : result.insert) p.fail('ORA-00905');
    p.expect('MATCHED');
    p.expect('THEN');
    if (matched) result.update = mergeUpdate(p);
    else result.insert = mergeInsert(p);
  } while (p.key === 'WHEN');
  refuseErrorLogging(p);
  if (p.release >= 23 && p.key === 'RETURNING') p.unsupported('RETURNING in MERGE');
  result.span = p.spanFrom(first);
  return result;
}

function mergeUpdate(p: Parser): Merge['update'] {
  p.expect('UPDATE');
  p.expect('SET');
  if (p.insidePlsql && p.at('ROW', '=')) p.unsupported('records in MERGE');
  const change = { set: p.commaList(setClause), where: where(p) };
  if (!p.accept('DELETE')) return change;
  p.expect('WHERE');
  return { ...change, deleteWhere: condition(p) };
}

function mergeInsert(p: Parser): Merge['insert'] {
  p.expect('INSERT');
  const columns = insertColumns(p);
  p.expect('VALUES');
  if (p.insidePlsql && isName(p)) p.unsupported('records in MERGE');
  return { columns, values: valuesRow(p), where: where(p) };
}
