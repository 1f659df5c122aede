import { PLSQL_MESSAGES } from './plsql-messages.js';
import { OracleError } from './signals.js';
import { SQL_MESSAGES } from './sql-messages.js';
import { SYNTAX_MESSAGES } from './syntax-messages.js';
import { VALUE_MESSAGES } from './value-messages.js';

export * from './signals.js';

const MESSAGES = { ...SYNTAX_MESSAGES, ...VALUE_MESSAGES, ...SQL_MESSAGES, ...PLSQL_MESSAGES };

export type ErrorCode = keyof typeof MESSAGES;

/** Oracle's error `code`, with each `%s` of its message replaced by the next detail. */
export function oracleError(code: ErrorCode, ...details: (string | number)[]): OracleError {
  return new OracleError(code, fillMessage(MESSAGES[code], details));
}

/** The message of any code with its details left blank, as SQLERRM gives it. */
export function messageOf(code: string): string | undefined {
  return Object.hasOwn(MESSAGES, code) ? fillMessage(MESSAGES[code as ErrorCode], []) : undefined;
}

function fillMessage(template: string, details: (string | number)[]): string {
  let message = '';
  let done = 0;
  for (let next = 0, at = template.indexOf('%s'); at >= 0; next++, at = template.indexOf('%s', done)) {
    message += `${template.slice(done, at)}${details.at(next) ?? ''}`;
    done = at + 2;
  }
  return message + template.slice(done);
}
