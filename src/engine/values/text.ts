/** Text as an AL32UTF8 database measures it: characters are code points, and bytes are those of UTF-8. */
import { LimitExceeded, oracleError } from '../errors/index.js';
import type { OracleError } from '../errors/index.js';
import type { Dialect, Environment } from './environment.js';

/** The most bytes in a VARCHAR2. */
export const MAX_TEXT_BYTES = { sql: 4000, plsql: 32767 } as const;

/** One unit of a JS string is at most this long in UTF-8. */
export const MAX_BYTES_PER_UNIT = 3;

/** Text up to this length is covered by the step that made it. */
export const SHORT_TEXT = 256;

/** Or up to this length, if it has to be taken apart into characters. */
const FEW_CHARACTERS = 32;

/** The most characters in one CLOB, whatever the budgets allow. */
const LONGEST_TEXT = 16_000_000;

/** Copying and comparing are quick, so this many characters of them cost one step. */
const COPIED_PER_STEP = 2048;
/** Fewer when the copy needs new memory. */
const JOINED_PER_STEP = 128;

/**
 * Looks for a kind of character, and remembers the last long text that had none. Searching text that grows piece by
 * piece would make JavaScript copy all of it for each piece.
 */
class CharacterSearch {
  private cleared = '';

  constructor(private readonly pattern: RegExp) {}

  test(text: string): boolean {
    if (text.length <= SHORT_TEXT) return this.pattern.test(text);
    if (text === this.cleared) return false;
    const found = this.pattern.test(text);
    if (!found) this.cleared = text;
    return found;
  }

  noteGrowth(text: string, piece: string, grown: string): void {
    if (text === this.cleared && !this.pattern.test(piece)) this.cleared = grown;
  }
}

const SURROGATE = new CharacterSearch(/[\ud800-\udfff]/);
const NON_ASCII = new CharacterSearch(/[\u0080-\uffff]/);

export function byteLength(text: string): number {
  if (!NON_ASCII.test(text)) return text.length;
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    bytes += unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 2 : 3;
  }
  return bytes;
}

/** With `env`, it charges for bytes that had to be counted one by one. */
export function fitsBytes(text: string, limit: number, env?: Environment): boolean {
  if (text.length * MAX_BYTES_PER_UNIT <= limit) return true;
  if (text.length > limit) return false;
  const bytes = byteLength(text);
  if (env && bytes > text.length) chargeScan(env, text.length);
  return bytes <= limit;
}

export function charLength(text: string): number {
  return SURROGATE.test(text) ? Array.from(text).length : text.length;
}

/** `slice`, counting characters. */
export function sliceChars(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? Array.from(text).slice(start, end).join('') : text.slice(start, end);
}

/** `slice`, counting bytes. Each byte of a character that is cut becomes a blank. */
export function sliceBytes(text: string, start: number, end: number): string {
  if (!NON_ASCII.test(text)) return text.slice(start, end);
  let slice = '';
  let from = 0;
  for (const character of text) {
    const to = from + byteLength(character);
    const kept = Math.min(to, end) - Math.max(from, start);
    if (kept > 0) slice += kept === to - from ? character : ' '.repeat(kept);
    from = to;
  }
  return slice;
}

export function encodeUtf8(text: string): number[] {
  return Array.from(new TextEncoder().encode(text));
}

export function decodeUtf8(bytes: number[]): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes));
}

export function bytesToHex(bytes: number[]): string {
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join('');
}

export function hexToBytes(hex: string): number[] {
  return Array.from({ length: hex.length / 2 }, (_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

/** The steps charged for reading or writing a value by a format model. */
export const FORMAT_STEPS = 30;

/** Charges one pass over text of this length. */
export function chargeScan(env: Environment, length: number): void {
  env.spend(1 + Math.floor(length / 16));
}

/** Charges counting the characters or bytes of text, which is slow only when they differ in size. */
export function chargeMeasuring(env: Environment, text: string, unit: 'characters' | 'bytes'): void {
  if (text.length <= (unit === 'bytes' ? SHORT_TEXT : FEW_CHARACTERS)) return;
  if ((unit === 'bytes' ? NON_ASCII : SURROGATE).test(text)) env.spend(text.length >> 2);
  else env.spend(Math.floor((text.length * (unit === 'bytes' ? 16 : 1)) / COPIED_PER_STEP));
}

/** Charges text of this length, of which `added` characters are new to memory. Call it before building the text. */
export function chargeText(env: Environment, length: number, added = length): void {
  if (length <= SHORT_TEXT) return;
  if (length > LONGEST_TEXT) {
    const limit = `${LONGEST_TEXT / 1e6} million characters in one CLOB`;
    throw new LimitExceeded(`Stopped at the limit of ${limit}. Does a string grow without end?`);
  }
  env.reserve(added);
  env.spend(Math.floor(length / COPIED_PER_STEP));
}

/** Only the shorter part is new to memory, so text that grows piece by piece is charged once. */
export function append(a: string, b: string, env: Environment): string {
  const [text, piece] = a.length < b.length ? [b, a] : [a, b];
  chargeText(env, a.length + b.length, piece.length);
  const grown = a + b;
  if (grown.length > MAX_TEXT_BYTES.plsql) env.unreadLength = grown.length;
  SURROGATE.noteGrowth(text, piece, grown);
  NON_ASCII.noteGrowth(text, piece, grown);
  return grown;
}

/** JavaScript joins the pieces of a text, and so copies all of it, when it first looks inside after `append`. */
export function chargeReading(env: Environment, { length }: string): void {
  if (length !== env.unreadLength) return;
  env.unreadLength = 0;
  env.spend(Math.floor(length / JOINED_PER_STEP));
}

export function bufferTooSmall(): OracleError {
  return oracleError('ORA-06502', ': character string buffer too small');
}

export function textTooLong(dialect: Dialect): OracleError {
  return dialect === 'sql' ? oracleError('ORA-01489') : bufferTooSmall();
}
