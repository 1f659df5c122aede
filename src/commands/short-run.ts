/** What a command that lives for seconds at most can do about its process. The library leaves the process alone. */
import { setFlagsFromString } from 'node:v8';

const QUICK_OPTIMISER = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--no-turbo-loop-variable',
  '--no-turbo-move-optimization',
  '--no-turbo-splitting',
  '--no-turbo-store-elimination',
  '--max-inlined-bytecode-size-small=100',
];
const FEW_COLLECTIONS = ['--semi-space-growth-factor=16', '--no-parallel-scavenge'];

/**
 * Grading spreads its time over a great deal of code, so the optimising compiler can cost more than it earns. `check`
 * lets it have only what is very hot, and `grade` makes it quick rather than thorough. Flags come and go, so they are
 * listed for each major version of Node on which they showed a gain.
 */
const V8_FLAGS: Record<'check' | 'grade', Partial<Record<string, string[]>>> = {
  check: { 20: ['--interrupt-budget=700000'] },
  grade: {
    20: [...QUICK_OPTIMISER, ...FEW_COLLECTIONS, '--interrupt-budget=30000', '--ticks-before-optimization=1'],
    22: [...QUICK_OPTIMISER, ...FEW_COLLECTIONS],
  },
};

/** Call it once all code has been loaded, because V8 refuses bytecode that was cached under other flags. */
export function tuneV8For(command: keyof typeof V8_FLAGS): void {
  const [major] = process.versions.node.split('.');
  for (const flag of V8_FLAGS[command][major] ?? []) setFlagsFromString(flag);
}

/** Ends the process as soon as its output has left, without waiting for the garbage collector. */
export function exitWhenWritten(): void {
  process.stderr.write('', () => process.stdout.write('', (error) => error || process.exit()));
}
