/** Users, roles and their privileges. */
import type { Grant, Identifier } from '../ast/index.js';
import { phrases, words } from './keywords.js';
import { columnList, identifier, isName, objectName, takeName } from './names.js';
import type { Parser } from './parser.js';

const OBJECT_PRIVILEGES = words(
  'ALL ALTER DEBUG DELETE EXECUTE FLASHBACK INDEX INSERT KEEP MERGE QUERY READ REFERENCES SELECT UNDER UPDATE WRITE',
);
const NEEDS_AN_OBJECT = /^(SELECT|INSERT|UPDATE|DELETE|EXECUTE|REFERENCES|INDEX)(?: (?!ANY )|$)/;
const AFTER_PRIVILEGE = words('ON TO FROM');
const PLAIN_OPTIONS = phrases(`
  NOT IDENTIFIED, NO AUTHENTICATION, PASSWORD EXPIRE, ACCOUNT LOCK, ACCOUNT UNLOCK, ENABLE EDITIONS`);

/** The options of CREATE or ALTER of a user or role, to the end of the statement. */
export function skipAccountOptions(p: Parser): void {
  while (!p.atEnd()) {
    if (p.accept('IDENTIFIED')) {
      skipAuthentication(p);
    } else if (p.accept('DEFAULT', 'TABLESPACE') || p.accept('TEMPORARY', 'TABLESPACE')) {
      identifier(p, 'ORA-02216');
    } else if (p.accept('PROFILE')) {
      if (!p.accept('DEFAULT')) identifier(p);
    } else if (p.accept('QUOTA')) {
      skipQuota(p);
    } else if (p.accept('CONTAINER', '=')) {
      p.expectOneOf(['CURRENT', 'ALL']);
    } else if (p.at('DEFAULT', 'ROLE') || p.key === 'GRANT' || p.key === 'REVOKE') {
      p.unsupported('default roles and proxy users');
    } else if (!PLAIN_OPTIONS.some((option) => p.acceptPhrase(option))) {
      p.fail('ORA-00922');
    }
  }
}

function skipAuthentication(p: Parser): void {
  if (['EXTERNALLY', 'GLOBALLY', 'USING'].includes(p.key)) p.unsupported(`IDENTIFIED ${p.key}`);
  p.expect('BY');
  do skipPassword(p);
  while (p.accept('REPLACE'));
}

function skipPassword(p: Parser): void {
  const { type, span } = p.token;
  if (!isName(p) && type !== 'number') p.fail('ORA-00988');
  p.advance();
  // The lexer splits a password that starts with digits.
  if (type === 'number' && p.token.type === 'word' && p.token.span.start === span.end) p.advance();
}

function skipQuota(p: Parser): void {
  if (!p.accept('UNLIMITED')) {
    if (p.token.type !== 'number') p.fail('ORA-02187');
    p.advance();
    p.acceptOneOf('K', 'M', 'G', 'T');
  }
  p.expect('ON');
  identifier(p, 'ORA-02216');
}

export function grantOrRevoke(p: Parser): Grant {
  const first = p.advance();
  const revoke = first.value === 'REVOKE';
  const privileges = p.commaList(privilege);
  let on: Grant['on'];
  if (p.accept('ON')) {
    if (['DIRECTORY', 'SCHEMA', 'USER', 'EDITION', 'JAVA'].includes(p.key) && isName(p, 1)) {
      p.unsupported(`privileges on a ${p.key.toLowerCase()}`);
    }
    if (!privileges.every(({ name }) => OBJECT_PRIVILEGES.has(name.split(' ')[0]))) p.fail('ORA-00990');
    on = objectName(p);
  } else if (privileges.some(({ name }) => NEEDS_AN_OBJECT.test(name))) {
    p.fail('ORA-00990');
  }
  p.expect(revoke ? 'FROM' : 'TO', on ? 'ORA-00905' : 'ORA-00990');
  const grantees = p.commaList(grantee);
  if (p.key === 'IDENTIFIED') p.unsupported('GRANT … IDENTIFIED BY');
  if (revoke && !p.accept('CASCADE', 'CONSTRAINTS')) p.accept('FORCE');
  const withOption = !revoke && p.accept('WITH');
  if (withOption) {
    if (p.key === 'DELEGATE' || p.key === 'HIERARCHY') p.unsupported(`WITH ${p.key} OPTION`);
    if (on) p.expect('GRANT', 'ORA-00993');
    else p.expect('ADMIN', 'ORA-01939');
    p.expect('OPTION', 'ORA-00994');
  }
  return { kind: 'grant', revoke, privileges, on, grantees, withOption, span: p.spanFrom(first) };
}

function privilege(p: Parser): Grant['privileges'][number] {
  if (p.accept('ALL', 'PRIVILEGES')) return { name: 'ALL' };
  const parts: string[] = [];
  while ((p.token.type === 'word' || p.token.type === 'quoted') && !AFTER_PRIVILEGE.has(p.key))
    parts.push(takeName(p).name);
  if (parts.length === 0) p.fail('ORA-00990');
  return { name: parts.join(' '), columns: p.key === '(' ? columnList(p) : undefined };
}

function grantee(p: Parser): Identifier {
  return p.key === 'PUBLIC' ? takeName(p) : identifier(p, 'ORA-00987');
}
