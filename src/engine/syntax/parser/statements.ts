/** PL/SQL statements: the dispatch, the simple ones, IF and CASE. */
import type {
  Assignment,
  Branch,
  CaseStatement,
  Expression,
  Identifier,
  If,
  LoopJump,
  PlsqlStatement,
  ProcedureCall,
  UnlabelledStatement,
} from '../ast/index.js';
import type { Token } from '../lexer.js';
import { lastPart } from '../references.js';
import { anonymousBlock, closingName, exceptionName } from './blocks.js';
import { expression } from './conditions.js';
import { pragma } from './declarations.js';
import { close, executeImmediate, fetch, open, staticSql } from './embedded-sql.js';
import { caseChoice } from './expressions.js';
import { words } from './keywords.js';
import { forall, loop } from './loops.js';
import { AN_IDENTIFIER, identifier, isName } from './names.js';
import type { Parser } from './parser.js';
import { reference } from './references.js';

const A_STATEMENT =
  'begin case declare exit for goto if loop null raise return select update while with ' +
  `${AN_IDENTIFIER} <a bind variable> << close delete fetch lock insert open ` +
  'rollback savepoint set execute commit forall merge pipe';
const AFTER_STATEMENTS = words('END ELSE ELSIF WHEN EXCEPTION');
const STATEMENT_PRAGMAS = words('INLINE COVERAGE');

/** One statement or more. */
export function statements(p: Parser): PlsqlStatement[] {
  const list: PlsqlStatement[] = [];
  do {
    // These hints to the compiler stand among statements but do nothing.
    if (p.key === 'PRAGMA' && STATEMENT_PRAGMAS.has(p.keyAt(1))) pragma(p);
    else list.push(p.nested(labelledStatement));
  } while (list.length === 0 || !AFTER_STATEMENTS.has(p.key));
  return list;
}

export function labels(p: Parser): Identifier[] | undefined {
  if (p.key !== '<<') return undefined;
  const names: Identifier[] = [];
  while (p.accept('<<')) {
    names.push(identifier(p));
    p.expect('>>');
  }
  return names;
}

function labelledStatement(p: Parser): PlsqlStatement {
  const names = labels(p);
  const result = p.key === 'DECLARE' || p.key === 'BEGIN' ? anonymousBlock(p) : terminatedStatement(p);
  return names ? { ...result, labels: names } : result;
}

function terminatedStatement(p: Parser): UnlabelledStatement {
  const first = p.token;
  // Most keywords are not reserved, so a variable may be called OPEN or EXIT.
  const startsName = isName(p) && (p.keyAt(1) === ':=' || p.keyAt(1) === '.');
  const result = (startsName ? undefined : keywordStatement(p)) ?? assignmentOrCall(p);
  p.expect(';');
  result.span = p.spanFrom(first);
  return result;
}

function keywordStatement(p: Parser): UnlabelledStatement | undefined {
  const { span } = p.token;
  const next = p.keyAt(1);
  switch (p.key) {
    case 'IF':
      return ifStatement(p);
    case 'CASE':
      return caseStatement(p);
    case 'LOOP':
    case 'WHILE':
    case 'FOR':
      return loop(p);
    case 'FORALL':
      return forall(p);
    case 'EXIT':
    case 'CONTINUE':
      return next === '(' ? undefined : loopJump(p);
    case 'NULL':
      return { kind: 'null', span: p.advance().span };
    case 'GOTO':
      p.advance();
      return { kind: 'goto', label: identifier(p), span };
    case 'RETURN':
      p.advance();
      return { kind: 'return', value: next === ';' ? undefined : expression(p), span };
    case 'RAISE':
      p.advance();
      return { kind: 'raise', exception: next === ';' ? undefined : exceptionName(p), span };
    case 'PIPE':
      return p.accept('PIPE', 'ROW') ? { kind: 'pipeRow', value: p.parenthesised(expression), span } : undefined;
    case 'OPEN':
      return next === '(' ? undefined : open(p);
    case 'CLOSE':
      return next === '(' ? undefined : close(p);
    case 'FETCH':
      return fetch(p);
    case 'EXECUTE':
      return next === 'IMMEDIATE' ? executeImmediate(p) : undefined;
    default:
      return staticSql(p);
  }
}

function assignmentOrCall(p: Parser): Assignment | ProcedureCall {
  if (p.at('(', 'SELF', 'AS')) p.unsupported('generalized method invocation');
  if ((p.key !== ':' && !isName(p)) || p.key === 'ELSIF') p.unexpected(A_STATEMENT);
  const name = reference(p);
  if (p.accept(':=')) return { kind: 'assignment', target: name, value: expression(p), span: name.span };
  if (p.key !== ';') p.unexpected(lastPart(name).calls.length > 0 ? ':= . ( % ;' : ':= . ( @ % ;');
  return { kind: 'procedureCall', callee: name, span: name.span };
}

function loopJump(p: Parser): LoopJump {
  const { value, span } = p.advance();
  const label = isName(p) ? identifier(p) : undefined;
  const when = p.accept('WHEN') ? expression(p) : undefined;
  return { kind: 'loopJump', jump: value === 'EXIT' ? 'exit' : 'continue', label, when, span };
}

function ifStatement(p: Parser): If {
  const { span } = p.token;
  const branches: Branch[] = [];
  do branches.push(conditionalBranch(p, p.advance(), expression(p)));
  while (p.key === 'ELSIF');
  return { kind: 'if', branches: closeBranches(p, branches, 'IF'), span };
}

function caseStatement(p: Parser): CaseStatement {
  const { span } = p.advance();
  const selector = p.key === 'WHEN' ? undefined : expression(p);
  const branches: Branch[] = [];
  do branches.push(conditionalBranch(p, p.expect('WHEN'), caseChoice(p, selector)));
  while (p.key === 'WHEN');
  return { kind: 'caseStatement', selector, branches: closeBranches(p, branches, 'CASE'), span };
}

function conditionalBranch(p: Parser, keyword: Token, condition: Expression): Branch {
  p.expect('THEN');
  return { kind: 'branch', condition, statements: statements(p), span: p.spanFrom(keyword) };
}

/** Adds any ELSE, and reads the END. */
function closeBranches(p: Parser, branches: Branch[], keyword: 'IF' | 'CASE'): Branch[] {
  const first = p.token;
  if (p.accept('ELSE')) branches.push({ kind: 'branch', statements: statements(p), span: p.spanFrom(first) });
  p.expect('END');
  p.expect(keyword);
  closingName(p);
  return branches;
}
