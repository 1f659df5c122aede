/** A check's feedback, which is plain text laid out for a terminal. */
import { type CheckResult, HINT_PREFIX } from '../../../grading/result.js';
import { escapeText, html, Markup } from './markup.js';

const EXCERPT = /^ {2}\d+ \| /;
const CARET = /^ +\| *\^$/;
const STEP = /^\S+ (?:ran|called)(?:: | your script)|^To test your /;
const WHEREABOUTS = /^(?:It arose|It was stopped) at |^This ran your /;

export const OUTCOMES: Record<CheckResult['status'], string> = {
  passed: 'Passed',
  partial: 'Partly',
  failed: 'Failed',
  'not-judged': 'Not judged',
};

interface Line {
  kind: 'step' | 'excerpt' | 'expected' | 'actual' | 'hint' | 'detail' | 'prose';
  text: string;
  /** Where in an excerpt the caret under it points. */
  caret?: number;
}

function kindOf(text: string, previous?: Line): Line['kind'] {
  if (text.startsWith(HINT_PREFIX) || previous?.kind === 'hint') return 'hint';
  if (!text.startsWith(' ')) {
    if (text.startsWith('Expected:')) return 'expected';
    return text.startsWith('Actual:') ? 'actual' : STEP.test(text) ? 'step' : 'prose';
  }
  if (previous?.kind === 'step') return 'step';
  if (text.startsWith('  - ')) return 'expected';
  if (text.startsWith('  + ')) return 'actual';
  // A row of a query can look like an excerpt, but is indented further.
  return EXCERPT.test(text) || CARET.test(text) ? 'excerpt' : 'detail';
}

function linesOf(feedback: string): Line[] {
  const lines: Line[] = [];
  let labelWidth = 0;
  for (const text of feedback.split('\n')) {
    const previous = lines.length > 0 ? lines[lines.length - 1] : undefined;
    const kind = kindOf(text, previous);
    // A caret counts a terminal's columns, which are characters only in plain text.
    if (kind === 'excerpt' && previous && CARET.test(text) && /^[ -~…]*$/.test(previous.text.slice(0, text.length))) {
      previous.caret = text.length - 1;
    } else if (kind === 'step' && text.startsWith(' ')) {
      lines.push({ kind, text: text.slice(Math.min(labelWidth, text.length - text.trimStart().length)) });
    } else {
      if (kind === 'step') labelWidth = text.indexOf(': ') + 2;
      lines.push({ kind, text });
    }
  }
  return lines;
}

/** A mark on the word itself stays right when the line wraps, as a caret under it would not. */
function withMark(text: string, at: number): string {
  const word = /^[\w$#:]+|^./u.exec(text.slice(at))?.[0] ?? ' ';
  return html`${text.slice(0, at)}<mark>${word}</mark>${text.slice(at + word.length)}`.source;
}

export function feedbackView(feedback: string): Markup {
  let source = '';
  for (const { kind, text, caret } of linesOf(feedback)) {
    source += `<div class="${kind}">${caret === undefined ? escapeText(text) : withMark(text, caret)}</div>`;
  }
  return new Markup(`<div class="feedback">${source}</div>`);
}

/** What feedback says about the work, without the steps that were run, the quoted code and the hint. */
export function gistOf(feedback: string): string[] {
  const gist: string[] = [];
  for (const { kind, text } of linesOf(feedback)) {
    if (kind !== 'step' && kind !== 'excerpt' && kind !== 'hint' && !(kind === 'prose' && WHEREABOUTS.test(text)))
      gist.push(text);
  }
  return gist;
}

/** The outcome, the title and the points of a check, in a row. */
export function checkHeading({ status, score, maxScore }: CheckResult, title: Markup): Markup {
  const badge = `<span class="badge ${status}">${OUTCOMES[status]}</span>`;
  const points = `<span class="points">${status === 'not-judged' ? '?' : score}/${maxScore}</span>`;
  return new Markup(`<div class="check-heading">${badge} <span class="title">${title.source}</span> ${points}</div>`);
}
