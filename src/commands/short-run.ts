/** What a command that lives for seconds at most can do about its process. The library leaves the process alone. */
import { setFlagsFromString } from 'node:v8';

/**
 * Grading spreads its time over a great deal of code, so the optimising compiler can cost more than it earns. `check`
 * lets it have only what is very hot, and `grade` makes it quick rather than thorough, and collects garbage seldom.
 */
const V8_FLAGS = {
  check: ['--interrupt-budget=700000'],
  grade: [
    '--max-inlined-bytecode-size-cumulative=0',
    '--no-turbo-inline-array-builtins',
    '--no-turbo-loop-peeling',
    '--interrupt-budget=30000',
    '--semi-space-growth-factor=16',
    '--no-parallel-scavenge',
  ],
};

/**
 * Call it once all code has been loaded, because V8 refuses bytecode that was cached under other flags. The flags are
 * those of Node 20. Later versions name them differently, and have a quick optimiser of their own.
 */
export function tuneV8For(command: keyof typeof V8_FLAGS): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of V8_FLAGS[command]) setFlagsFromString(flag);
}

/** Ends the process as soon as its output has left, without waiting for the garbage collector. */
export function exitWhenWritten(): void {
  process.stderr.write('', () => process.stdout.write('', (error) => error || process.exit()));
}
