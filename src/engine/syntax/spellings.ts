/**
 * Reads plain ASCII words. Code repeats a few hundred of them, so recent ones are kept, and reading one again makes no
 * new string.
 */

export interface Spelling {
  readonly text: string;
  readonly upper: string;
}

const SLOTS = 4096;
/** No name is longer, and a longer run of letters is not worth keeping. */
const LONGEST_KEPT = 128;

const recent = new Array<Spelling>(SLOTS).fill({ text: '', upper: '' });
/** Keeping a word is costly, so that waits until it is seen a second time. */
const lastMissed = new Int32Array(SLOTS);

export function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

/** The run of ASCII letters, digits, `_`, `$` and `#` that starts at `start`. */
export function spellingAt(text: string, start: number): Spelling {
  let hash = 0;
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    const isLetter = (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
    if (!isLetter && code !== 95 && !(code >= 48 && code <= 57) && code !== 35 && code !== 36) break;
    hash = (hash * 31 + code) & 0xffffff;
  }
  const slot = (hash ^ (hash >> 12)) % SLOTS;
  const known = recent[slot];
  if (known.text.length === end - start && standsAt(known.text, text, start)) return known;
  const word = text.slice(start, end);
  const isWorthKeeping = lastMissed[slot] === hash && word.length <= LONGEST_KEPT;
  lastMissed[slot] = hash;
  if (!isWorthKeeping) return { text: word, upper: word.toUpperCase() };
  return (recent[slot] = { text: interned(word), upper: interned(word.toUpperCase()) });
}

/** `startsWith` is far slower when only one of the two holds letters beyond Latin-1. */
function standsAt(word: string, text: string, start: number): boolean {
  for (let at = 0; at < word.length; at++) if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}

/**
 * A property name is the one copy that the JavaScript engine keeps of a string. It is compared with a keyword by its
 * address, and unlike a slice it does not keep a whole file in memory.
 */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
