/** One query block, from SELECT to HAVING. */
import type { Expression, Grouping, Into, Select, SelectItem } from '../ast/index.js';
import { upperCase } from '../lexer.js';
import { lastName } from '../references.js';
import { optionalAlias } from './aliases.js';
import { condition, expression, valueOrList } from './conditions.js';
import { fromItem } from './from.js';
import { SET_OPERATORS, words } from './keywords.js';
import { identifier, isName } from './names.js';
import type { Parser } from './parser.js';
import { target } from './references.js';

/** Oracle reads and ignores an INTO in a cursor's query. */
export type IntoPolicy = 'keep' | 'ignore' | 'refuse';

const AFTER_OMITTED_FROM = words(') WHERE GROUP HAVING ORDER CONNECT START FETCH OFFSET FOR WITH');

export function select(p: Parser, policy: IntoPolicy): Select {
  const first = p.expect('SELECT');
  const quantifier = p.acceptOneOf('DISTINCT', 'UNIQUE', 'ALL');
  const distinct = quantifier === 'DISTINCT' || quantifier === 'UNIQUE';
  const items: SelectItem[] =
    p.key === '*' ? [{ star: true, qualifier: [], span: p.advance().span }] : p.commaList(selectItem);
  const block: Select = { kind: 'select', distinct, items, into: selectInto(p, policy), from: [], span: first.span };
  if (p.accept('FROM')) block.from = p.commaList(fromItem);
  else if (!mayOmitFrom(p)) p.fail('ORA-00923');
  if (p.accept('WHERE')) block.where = condition(p);
  readHierarchy(p, block);
  readGrouping(p, block);
  if (p.key === 'MODEL') p.unsupported('the MODEL clause');
  if (p.release >= 23 && (p.key === 'WINDOW' || p.key === 'QUALIFY')) p.unsupported(`the ${p.key} clause`);
  block.span = p.spanFrom(first);
  return block;
}

function mayOmitFrom(p: Parser): boolean {
  return p.release >= 23 && (p.atEnd() || AFTER_OMITTED_FROM.has(p.key) || SET_OPERATORS.has(p.key));
}

function selectItem(p: Parser): SelectItem {
  const first = p.token;
  const qualifier = starQualifier(p);
  if (qualifier) return { star: true, qualifier, span: p.spanFrom(first) };
  const start = p.index;
  const value = expression(p);
  const heading = headingOf(p, value, start);
  const alias = p.accept('AS') ? identifier(p, 'ORA-00923').name : optionalAlias(p, 'column');
  return { star: false, expression: value, alias, heading, span: p.spanFrom(first) };
}

function starQualifier(p: Parser): string[] | undefined {
  const qualifier: string[] = [];
  let at = 0;
  for (; p.keyAt(at + 1) === '.' && isName(p, at); at += 2) qualifier.push(p.peek(at).value);
  if (at === 0 || p.keyAt(at) !== '*') return undefined;
  p.advance(at + 1);
  return qualifier;
}

function headingOf(p: Parser, value: Expression, start: number): string {
  if (value.kind === 'reference' && !value.bind && value.parts.every((part) => part.calls.length === 0)) {
    return lastName(value);
  }
  return compactText(p, start);
}

/** The tokens from `start` up to the current one, in upper case and without blanks. */
export function compactText(p: Parser, start: number): string {
  const text = p.tokens.slice(start, p.index).map((token) => token.text);
  return upperCase(text.join('')).replace(/\s/g, '');
}

function selectInto(p: Parser, policy: IntoPolicy): Into | undefined {
  const { span } = p.token;
  if (!startsInto(p)) return undefined;
  if (!p.insidePlsql) {
    if (p.keyAt(1) === ':') p.unsupported('SELECT … INTO outside PL/SQL');
    p.fail(p.key === 'INTO' ? 'ORA-00905' : 'ORA-03001');
  }
  if (policy === 'refuse') throw p.error('ORA-01744', span);
  const into = intoClause(p);
  return policy === 'keep' ? into : undefined;
}

export function startsInto(p: Parser): boolean {
  return p.key === 'INTO' || p.at('BULK', 'COLLECT');
}

export function intoClause(p: Parser): Into {
  const bulk = p.accept('BULK', 'COLLECT');
  p.expect('INTO');
  return { bulk, targets: p.commaList(target) };
}

function readHierarchy(p: Parser, block: Select): void {
  const startClause = (): Expression | undefined => (p.accept('START') && p.expect('WITH') ? condition(p) : undefined);
  const leadingStart = startClause();
  if (!p.accept('CONNECT')) {
    if (leadingStart) p.fail('ORA-01788');
    return;
  }
  p.expect('BY');
  const noCycle = p.accept('NOCYCLE');
  block.hierarchy = { connectBy: condition(p), startWith: leadingStart ?? startClause(), noCycle };
}

/** HAVING may come before GROUP BY. */
function readGrouping(p: Parser, block: Select): void {
  if (p.accept('HAVING')) block.having = condition(p);
  if (p.accept('GROUP')) {
    p.expect('BY');
    if (p.release >= 23 && p.key === 'ALL') p.unsupported('GROUP BY ALL');
    block.groupBy = p.commaList(grouping);
  }
  if (!block.having && p.accept('HAVING')) block.having = condition(p);
}

function grouping(p: Parser): Grouping {
  if (p.accept('GROUPING', 'SETS')) return { form: 'sets', items: p.parenthesisedList(grouping) };
  if (!p.at('ROLLUP', '(') && !p.at('CUBE', '(')) return plainGrouping(p);
  return { form: p.advance().value === 'CUBE' ? 'cube' : 'rollup', items: p.parenthesisedList(plainGrouping) };
}

function plainGrouping(p: Parser): Grouping {
  if (p.accept('(', ')')) return { form: 'plain', expressions: [] };
  const value = p.key === '(' ? valueOrList(p) : expression(p);
  return { form: 'plain', expressions: value.kind === 'list' ? value.items : [value] };
}
