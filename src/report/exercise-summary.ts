/** An exercise as lists of them give it. */
import { totalPoints } from '../grading/result.js';
import type { Rubric } from '../rubric/index.js';

export interface ExerciseSummary {
  id: string;
  title: string;
  points: number;
}

export function exerciseSummary(rubric: Rubric): ExerciseSummary {
  return { id: rubric.id, title: rubric.title, points: totalPoints(rubric) };
}
