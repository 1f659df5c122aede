/** HTML in which text is escaped unless it is known to be ours. */

export class Markup {
  /** `source` is trusted. Anything else goes through `html`. */
  constructor(readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ["'", '&#39;'],
]);

/**
 * Markup, controls other than tab and line feed, half a surrogate pair, and the characters that hide or reorder text.
 * The joiners U+200C and U+200D stay, because names and emoji need them.
 */
const UNSAFE =
  // eslint-disable-next-line no-control-regex
  /[&<>"'\0-\x08\v-\x1f\x7f-\x9f\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff]/gu;

/** Fit for an element's content or a quoted attribute. An invisible character is spelt out, as `<U+202E>`. */
export function escapeText(text: string): string {
  if (text === '' || text === ' ') return text;
  let escaped = '';
  let done = 0;
  // Each match is one code unit, and the search that fails sets `lastIndex` back to 0.
  for (; UNSAFE.test(text); done = UNSAFE.lastIndex) {
    const at = UNSAFE.lastIndex - 1;
    escaped += text.slice(done, at) + (ENTITIES.get(text[at]) ?? speltOut(text.charCodeAt(at)));
  }
  return done === 0 ? text : escaped + text.slice(done);
}

function speltOut(code: number): string {
  return `&lt;U+${code.toString(16).toUpperCase().padStart(4, '0')}&gt;`;
}

function render(content: Content): string {
  if (typeof content === 'string') return escapeText(content);
  if (typeof content === 'number') return String(content);
  if (!content) return '';
  if (content instanceof Markup) return content.source;
  let source = '';
  for (const part of content) source += render(part);
  return source;
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** A template tag. Attributes must be quoted. `false`, `null` and `undefined` give nothing. */
export function html(template: TemplateStringsArray, ...values: Content[]): Markup {
  let parts = unindented.get(template);
  if (!parts) unindented.set(template, (parts = template.map((part) => part.replace(/\n\s+/g, '\n'))));
  let source = parts[0];
  for (let at = 0; at < values.length; at++) source += render(values[at]) + parts[at + 1];
  return new Markup(source);
}
