import type { Limits } from '../engine/index.js';

/** For each statement of a step. */
export const DEFAULT_LIMITS: Limits = {
  steps: 10_000_000,
  rows: 200_000,
  output: 1_000_000,
  memory: 50_000_000,
  depth: 200,
};
