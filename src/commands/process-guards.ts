import { COULD_NOT_RUN, reportFailure } from './failure.js';

/** Runs the work of a command line so that, whatever goes wrong, the user sees a message and no stack trace. */
export async function runGuarded(work: (argv: string[]) => Promise<unknown>): Promise<void> {
  const argv = process.argv.slice(2);
  for (const stream of [process.stdout, process.stderr]) {
    // Replaces oclif's listener, which throws.
    stream.removeAllListeners('error').on('error', leaveQuietly);
  }
  process.on('uncaughtException', (error) => {
    reportFailure(error, argv);
    process.exit();
  });
  try {
    await work(argv);
  } catch (error) {
    reportFailure(error, argv);
  }
}

/** A reader that stops early, as `head` does, is no failure. Output that is lost in any other way is. */
function leaveQuietly(error: NodeJS.ErrnoException): void {
  process.exit(error.code === 'EPIPE' ? undefined : COULD_NOT_RUN);
}
