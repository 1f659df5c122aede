/** Figures that several reports give. */
import { type CheckResult, roundScore, sum } from '../grading/result.js';

/** Such as `7/10` for each category, in the rubric's order. Empty if all the checks are of one. */
export function subtotalsOf(checks: readonly CheckResult[]): { category: string; points: string }[] {
  const totals: { category: string; score: number; maxScore: number }[] = [];
  for (const { category, score, maxScore } of checks) {
    let total = totals.find((known) => known.category === category);
    if (!total) totals.push((total = { category, score: 0, maxScore: 0 }));
    total.score += score;
    total.maxScore += maxScore;
  }
  if (totals.length < 2) return [];
  return totals.map(({ category, score, maxScore }) => ({
    category,
    points: `${roundScore(score)}/${roundScore(maxScore)}`,
  }));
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
