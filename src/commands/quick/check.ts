/**
 * The usual forms of `plgrade check`, for a bundle of its own: see `bin/cached-script.js`. Students run it again and
 * again, and loading oclif would add a fifth to its time.
 */
import { runGuarded } from '../process-guards.js';
import { makeChecker } from '../services/check.js';
import { exitWhenWritten, tuneV8For } from '../short-run.js';

const SWITCHES = ['--json', '--strict'];

/** Undefined for any other command line, which the full command then runs or refuses. */
export function start(): Promise<void> | undefined {
  const words = process.argv.slice(3);
  const [exercise, ...paths] = words.filter((word) => !SWITCHES.includes(word));
  if (paths.length === 0 || [exercise, ...paths].some((word) => word === '' || word.startsWith('-'))) return undefined;
  tuneV8For('check');
  return runGuarded(async () => {
    const format = words.includes('--json') ? 'json' : 'text';
    const check = await makeChecker(exercise, paths, format, words.includes('--strict'));
    await check();
  }).then(exitWhenWritten);
}
