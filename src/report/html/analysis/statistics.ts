/** A class in numbers. A score that is not final is in none of them, because it would pass for a low one. */
import type { CheckResult, Result } from '../../../grading/result.js';
import { averagesOf } from '../../scores.js';

/** Ten bands of ten per cent, and one for full marks. */
export const BANDS = 11;

export interface ScoreSummary {
  graded: number;
  mean?: number;
  median?: number;
  /** How many students are in each band. */
  bands: number[];
}

export type Tally = Record<CheckResult['status'], number>;

export function bandOf({ status, score, maxScore }: Result): number | undefined {
  if (status !== 'graded' || score === null) return undefined;
  if (score >= maxScore) return BANDS - 1;
  // In hundredths, as scores are kept, so that binary fractions cannot put 0.3 of 3 below a tenth.
  return Math.max(0, Math.floor((Math.round(score * 100) * 10) / Math.round(maxScore * 100)));
}

export function summarize(results: readonly Result[]): ScoreSummary {
  const bands = new Array<number>(BANDS).fill(0);
  const scores: number[] = [];
  for (const result of results) {
    const band = bandOf(result);
    if (band === undefined) continue;
    bands[band]++;
    scores.push(result.score ?? 0);
  }
  return { graded: scores.length, bands, ...averagesOf(scores) };
}

/** The outcomes of the check at `index`, over the work that could be read. */
export function tallyCheck(results: readonly Result[], index: number): Tally {
  const tally = { passed: 0, partial: 0, failed: 0, 'not-judged': 0 };
  for (const { status, checks } of results) if (status !== 'unreadable') tally[checks[index].status]++;
  return tally;
}

export function judgedCount({ passed, partial, failed }: Tally): number {
  return passed + partial + failed;
}

/** Never rounded to 0% or 100%, which would say "nobody" or "everybody". */
export function percentText(part: number, whole: number): string {
  if (whole === 0) return '–';
  const percent = Math.round((100 * part) / whole);
  return `${part > 0 && part < whole ? Math.min(99, Math.max(1, percent)) : percent}%`;
}
