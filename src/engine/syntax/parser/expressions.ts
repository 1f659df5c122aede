/** Values: the operators that bind tighter than a comparison, and their operands. */
import type { BinaryOperator, Case, Expression, Unary } from '../ast/index.js';
import { condition, expression, isComplete, startsComparison, valueOrCondition } from './conditions.js';
import { refuseAggregateKeyword, specialFunction } from './functions.js';
import { words } from './keywords.js';
import { literal } from './literals.js';
import { isName } from './names.js';
import type { Parser, Rule } from './parser.js';
import { attributeOrReference, pseudocolumn, reference } from './references.js';
import { conditionSubquery, startsQuery } from './subqueries.js';

export const AN_EXPRESSION =
  '( - + case mod new not null <an identifier> <a double-quoted delimited-identifier> <a bind variable> ' +
  '<a number> <a single-quoted SQL string>';

const PSEUDOCOLUMNS = words('SYSDATE USER UID ROWNUM ROWID LEVEL CURRENT_DATE');
/** CASE is not reserved in SQL, so before one of these it is a column. */
const AFTER_COLUMN = words(', ) . = FROM');

export function arithmetic(p: Parser): Expression {
  const first = p.token;
  let left = binaryChain(p, additiveOperator, term);
  for (let length = 2; p.key === 'MULTISET' && ['UNION', 'INTERSECT', 'EXCEPT'].includes(p.keyAt(1)); length++) {
    p.checkChain(length);
    p.advance();
    const operator = p.expectOneOf(['UNION', 'INTERSECT', 'EXCEPT']);
    const distinct = p.acceptOneOf('ALL', 'DISTINCT') === 'DISTINCT';
    left = { kind: 'multiset', operator, distinct, left, right: term(p), span: p.spanFrom(first) };
  }
  return left;
}

function binaryChain(p: Parser, nextOperator: Rule<BinaryOperator | undefined>, operand: Rule<Expression>): Expression {
  const first = p.token;
  let left = operand(p);
  if (isComplete(p, left)) return left;
  for (let length = 2, operator = nextOperator(p); operator; length++, operator = nextOperator(p)) {
    p.checkChain(length);
    left = { kind: 'binary', operator, left, right: operand(p), span: p.spanFrom(first) };
  }
  return left;
}

function additiveOperator(p: Parser): BinaryOperator | undefined {
  const { key } = p;
  if (key === '+' || key === '-' || key === '||') {
    p.advance();
    return key;
  }
  if (key !== '|') return undefined;
  return p.accept('|', '|') ? '||' : p.refuse('ORA-00996', '||');
}

function term(p: Parser): Expression {
  return binaryChain(p, multiplicativeOperator, signed);
}

function multiplicativeOperator(p: Parser): BinaryOperator | undefined {
  const { key } = p;
  if (key === '*' || key === '/' || (key === 'MOD' && p.dialect === 'plsql')) {
    p.advance();
    return key;
  }
  if (key === 'REMAINDER' && p.dialect === 'plsql' && p.keyAt(1) !== ':=') p.unsupported('REMAINDER as an operator');
  // SQL sees a multiplication that lacks its second operand.
  if (key === '**' && p.dialect === 'sql') p.fail('ORA-00936');
  return undefined;
}

function signed(p: Parser): Expression {
  const { key } = p;
  const hierarchical = p.dialect === 'sql' && (key === 'PRIOR' || key === 'CONNECT_BY_ROOT');
  if (key !== '-' && key !== '+' && !hierarchical) {
    return p.dialect === 'plsql' ? binaryChain(p, powerOperator, exponent) : zoned(p);
  }
  const first = p.advance();
  return { kind: 'unary', operator: key as Unary['operator'], operand: p.nested(signed), span: p.spanFrom(first) };
}

function powerOperator(p: Parser): BinaryOperator | undefined {
  return p.accept('**') ? '**' : undefined;
}

function exponent(p: Parser): Expression {
  return p.key === '-' || p.key === '+' ? signed(p) : zoned(p);
}

function zoned(p: Parser): Expression {
  const first = p.token;
  let operand = primary(p);
  for (let length = 2; p.key === 'AT' && (p.keyAt(1) === 'LOCAL' || p.keyAt(1) === 'TIME'); length++) {
    p.checkChain(length);
    let zone: Expression | undefined;
    if (!p.accept('AT', 'LOCAL')) {
      p.advance(2);
      p.expect('ZONE');
      zone = primary(p);
    }
    operand = { kind: 'atTimeZone', operand, zone, span: p.spanFrom(first) };
  }
  if (p.key === 'COLLATE' && isName(p, 1)) p.unsupported('the COLLATE operator');
  return operand;
}

function primary(p: Parser): Expression {
  const { key, token } = p;
  const constant = literal(p);
  if (constant) return constant;
  if (key === '(') return parenthesised(p);
  if (key === ':') return attributeOrReference(p);
  if (key === 'CASE' && (p.dialect === 'plsql' || !AFTER_COLUMN.has(p.keyAt(1)))) return p.nested(caseExpression);
  if (key[0] === '$' && key[1] === '$' && p.insidePlsql)
    return { kind: 'inquiry', name: key.slice(2), span: p.advance().span };
  if (p.dialect === 'sql' && PSEUDOCOLUMNS.has(key)) return pseudocolumn(p);
  if (key === 'NEW' && isName(p, 1) && (p.keyAt(2) === '(' || p.keyAt(2) === '.')) {
    p.advance();
    return reference(p);
  }
  if (p.dialect === 'plsql') refuseAggregateKeyword(p);
  if (token.type === 'word' && p.keyAt(1) === '(') {
    const call = specialFunction(p);
    if (call) return call;
  }
  if (isName(p) || p.at('SQL', '%') || p.at('SET', '(')) return attributeOrReference(p);
  return p.refuse('ORA-00936', AN_EXPRESSION);
}

function parenthesised(p: Parser): Expression {
  const first = p.token;
  if (p.dialect === 'sql' && startsQuery(p, 1)) {
    return { kind: 'subquery', as: 'scalar', query: conditionSubquery(p), span: p.spanFrom(first) };
  }
  if (p.at('(', 'SELF', 'AS')) p.unsupported('generalized method invocation');
  const items = p.groupAt === p.index ? p.parenthesisedList(valueOrCondition) : [p.parenthesised(expression)];
  if (p.key === '.' && isName(p, 1) && items[0].kind === 'reference') {
    p.unsupported('an attribute of a parenthesised expression');
  }
  if ((p.key === 'DAY' || p.key === 'YEAR') && (p.keyAt(1) === 'TO' || p.keyAt(1) === '(')) {
    p.unsupported('interval expressions');
  }
  return items.length === 1 ? items[0] : { kind: 'list', items, span: p.spanFrom(first) };
}

function caseExpression(p: Parser): Case {
  const first = p.advance();
  const selector = p.key === 'WHEN' ? undefined : expression(p);
  const arms: Case['arms'] = [];
  do {
    p.expect('WHEN');
    const when = caseChoice(p, selector);
    p.expect('THEN');
    arms.push({ when, then: expression(p) });
  } while (p.key === 'WHEN');
  const otherwise = p.accept('ELSE') ? expression(p) : undefined;
  p.expect('END');
  return { kind: 'case', selector, arms, otherwise, span: p.spanFrom(first) };
}

/** What follows WHEN in a CASE expression or statement. */
export function caseChoice(p: Parser, selector: Expression | undefined): Expression {
  if (!selector) return condition(p);
  const extended = p.dialect === 'plsql' && p.release >= 23;
  if (extended && (startsComparison(p) || ['IS', 'IN', 'BETWEEN', 'LIKE'].includes(p.key))) {
    p.unsupported('dangling predicates in CASE');
  }
  const choice = expression(p);
  if (extended && p.key === ',') p.unsupported('several choices in one WHEN');
  return choice;
}
