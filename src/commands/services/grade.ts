import { createReadStream } from 'node:fs';
import { join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setFlagsFromString } from 'node:v8';
import { type ClassOptions, gradeClass } from '../../lms/index.js';
import { summaryText } from '../../report/class-summary.js';
import { progressBar } from '../../report/progress.js';
import { terminalOptions } from '../../report/terminal.js';
import { openExercise } from './exercise.js';

/**
 * A class takes seconds and spreads them over a great deal of code, so V8's default of optimising hard and late costs
 * more than it earns. These flags hold for the whole process, which is why the library does not set them.
 */
export const SHORT_RUN_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--always-sparkplug',
  '--min-semi-space-size=16',
];

/** With `json`, stdout gets results.json and the summary goes to stderr. */
export async function gradeAndReport(
  exercise: string,
  path: string,
  options: ClassOptions,
  json: boolean,
): Promise<void> {
  const rubric = openExercise(exercise);
  const set = (s?: string) => s?.split(' ').forEach((f) => setFlagsFromString(f));
  set(process.env.XE);
  let first = true;
  const progress = progressBar(process.stderr);
  const summary = await gradeClass(rubric, path, {
    ...options,
    onProgress: (d, t) => {
      if (first) {
        first = false;
        set(process.env.XL);
        if (process.env.XT) console.error('first', performance.now() | 0);
      }
      if (d == t && process.env.XT) console.error('last', performance.now() | 0);
      progress.update(d, t);
    },
  }).finally(progress.clear);
  const stream = json ? process.stderr : process.stdout;
  stream.write(summaryText(summary, { ...terminalOptions(stream), brief: true, folder: join(options.out, sep) }));
  if (json) await pipeline(createReadStream(join(options.out, 'results.json')), process.stdout, { end: false });
}
