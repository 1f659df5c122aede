/**
 * The passes that blank out prompts and Markdown leave one of these control characters in their place. No statement
 * runs past a mark, and every line and column stays where the student put it.
 */
export const MARKS = {
  prompt: '\x01',
  /** Opens a fence of SQL, or closes any fence. */
  fence: '\x02',
  /** Opens a fence labelled as output or another language. Labels are often wrong, so it may still hold code. */
  otherFence: '\x03',
  /** Starts a line in which a tool repeats code that it was given. */
  echo: '\x04',
} as const;

export function isMark(code: number): boolean {
  return code >= 1 && code <= 4;
}

// eslint-disable-next-line no-control-regex
const ANY_MARK = /[\x01-\x04]/g;

export function hasMark(text: string): boolean {
  return text.search(ANY_MARK) >= 0;
}

export function withoutMarks(text: string): string {
  return hasMark(text) ? text.replace(ANY_MARK, ' ') : text;
}

/** Blanks the first `length` characters of a line, putting any `mark` first. */
export function blankStart(line: string, length: number, mark = ''): string {
  return mark.padEnd(length) + line.slice(length);
}
