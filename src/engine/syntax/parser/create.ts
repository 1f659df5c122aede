import type { CreateAccount, CreateIndex, CreateView, Creation, Identifier, Statement } from '../ast/index.js';
import type { Token } from '../lexer.js';
import { skipAccountOptions } from './accounts.js';
import { startsColumnConstraint, startsTableConstraint, storedExpression } from './constraints.js';
import { arithmetic } from './expressions.js';
import { viewRestriction } from './from.js';
import { identifier, ifNotExists, isName, objectName } from './names.js';
import { isUnitKind, nameOf, objectKind } from './object-kinds.js';
import type { Parser } from './parser.js';
import { query } from './queries.js';
import { sequenceOptions } from './sequences.js';
import { skipAnnotations, skipStorage } from './storage.js';
import { createTable } from './tables.js';
import { createUnit } from './units.js';

/** Words that may come before a kind of object, and the kind that each belongs to. */
const MODIFIERS = [
  { keys: ['GLOBAL', 'TEMPORARY'], of: 'TABLE' },
  { keys: ['UNIQUE'], of: 'INDEX' },
  { keys: ['BITMAP'], of: 'INDEX' },
  { keys: ['PUBLIC'], of: 'SYNONYM' },
  { keys: ['FORCE'], of: 'VIEW' },
  { keys: ['NO', 'FORCE'], of: 'VIEW' },
  { keys: ['NOFORCE'], of: 'VIEW' },
];

export function create(p: Parser): Statement {
  const first = p.advance();
  const orReplace = p.accept('OR') && Boolean(p.expect('REPLACE'));
  if (p.at('AND', 'COMPILE') || p.at('AND', 'RESOLVE')) p.unsupported('CREATE JAVA');
  skipEditioning(p);
  const modifier = MODIFIERS.find(({ keys }) => p.acceptPhrase(keys));
  skipEditioning(p);
  const keyword = p.token;
  const kind = objectKind(p, 'CREATE', orReplace ? 'ORA-00922' : 'ORA-00901');
  if (modifier && modifier.of !== kind) throw p.error('ORA-00901', keyword.span);
  if (orReplace && !isUnitKind(kind) && kind !== 'VIEW' && kind !== 'SYNONYM') throw p.error('ORA-00922', keyword.span);
  if (!isUnitKind(kind)) p.checkTokens();
  if (kind === 'TABLE') return createTable(p, first, modifier !== undefined);

  const creation: Creation = { orReplace, ifNotExists: ifNotExists(p), name: nameOf(p, kind) };
  if (orReplace && creation.ifNotExists) throw p.error('ORA-11541', keyword.span);
  if (isUnitKind(kind)) return createUnit(p, first, keyword, kind, creation);
  switch (kind) {
    case 'VIEW':
      return createView(p, first, creation, modifier?.keys[0] === 'FORCE');
    case 'INDEX':
      return createIndex(p, first, creation, modifier?.keys[0] === 'UNIQUE');
    case 'SEQUENCE':
      return { kind: 'createSequence', ...creation, options: sequenceOptions(p), span: p.spanFrom(first) };
    case 'SYNONYM': {
      p.expect('FOR');
      const target = objectName(p, 'ORA-00995');
      return { kind: 'createSynonym', ...creation, public: modifier !== undefined, target, span: p.spanFrom(first) };
    }
    default:
      return createAccount(p, first, creation, kind);
  }
}

function skipEditioning(p: Parser): void {
  while (p.acceptOneOf('EDITIONABLE', 'NONEDITIONABLE', 'EDITIONING'));
}

function createView(p: Parser, first: Token, creation: Creation, force: boolean): CreateView {
  if (p.key === 'OF') p.unsupported('object views');
  const columns = p.key === '(' ? p.parenthesisedList(viewColumn) : undefined;
  p.accept('DEFAULT', 'COLLATION', 'USING_NLS_COMP');
  if (p.at('BEQUEATH', 'CURRENT_USER')) p.unsupported('BEQUEATH CURRENT_USER');
  p.accept('BEQUEATH', 'DEFINER');
  skipAnnotations(p);
  p.expect('AS');
  const start = p.token;
  const definition = { query: query(p), queryText: p.textFrom(start), restriction: viewRestriction(p) };
  return { kind: 'createView', ...creation, force, columns, ...definition, span: p.spanFrom(first) };
}

function viewColumn(p: Parser): Identifier {
  if (startsTableConstraint(p)) p.unsupported('constraints on views');
  const column = identifier(p);
  if (startsColumnConstraint(p)) p.unsupported('constraints on views');
  return column;
}

function createIndex(p: Parser, first: Token, creation: Creation, unique: boolean): CreateIndex {
  p.expect('ON');
  if (p.key === 'CLUSTER') p.unsupported('clusters');
  const table = objectName(p);
  if (isName(p)) p.advance();
  let descending = false;
  const keys = p.parenthesisedList(() => {
    const key = storedExpression(p, arithmetic);
    descending ||= p.key === 'DESC';
    p.acceptOneOf('ASC', 'DESC');
    return key;
  });
  if (p.key === 'FROM') p.unsupported('bitmap join indexes');
  skipStorage(p);
  if (p.key === 'UNUSABLE') p.unsupported('unusable indexes');
  p.expectEnd('ORA-02158');
  return { kind: 'createIndex', ...creation, unique, table, keys, descending, span: p.spanFrom(first) };
}

function createAccount(p: Parser, first: Token, creation: Creation, object: CreateAccount['object']): CreateAccount {
  if (creation.name.schema) throw p.error('ORA-01936', creation.name.span);
  skipAccountOptions(p);
  return { kind: 'createAccount', ...creation, object, span: p.spanFrom(first) };
}
