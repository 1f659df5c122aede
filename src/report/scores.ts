/** Figures that several reports give. */
import { type CheckResult, roundScore, sum } from '../grading/result.js';

/** Such as `7/10` for each category, in the rubric's order. Empty if all the checks are of one. */
export function subtotalsOf(checks: readonly CheckResult[]): { category: string; points: string }[] {
  const categories = [...new Set(checks.map(({ category }) => category))];
  if (categories.length < 2) return [];
  return categories.map((category) => {
    const own = checks.filter((check) => check.category === category);
    return { category, points: `${sum(own.map(({ score }) => score))}/${sum(own.map(({ maxScore }) => maxScore))}` };
  });
}

/** Undefined for no scores. */
export function averagesOf(scores: readonly number[]): { mean: number; median: number } | undefined {
  const count = scores.length;
  if (count === 0) return undefined;
  const sorted = [...scores].sort((a, b) => a - b);
  return {
    mean: roundScore(sum(scores) / count),
    median: roundScore((sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2),
  };
}
