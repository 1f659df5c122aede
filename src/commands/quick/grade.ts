/** `plgrade grade` without the other commands, for a bundle of its own: see `bin/cached-script.js`. */
import Grade from '../grade.js';
import { loadOclifConfig } from '../oclif-config.js';
import { runGuarded } from '../process-guards.js';
import { exitWhenWritten } from '../short-run.js';

export function start(root: string): Promise<void> {
  return runGuarded(async ([, ...argv]) => Grade.run(argv, await loadOclifConfig(root))).then(exitWhenWritten);
}
