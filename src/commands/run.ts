import { Args, Flags } from '@oclif/core';
import { BaseCommand } from './base.js';
import { consoleFlags } from './console-flags.js';

export default class Run extends BaseCommand {
  static override summary = 'Run SQL and PL/SQL scripts, as SQL*Plus would.';
  static override description =
    'The files run in order, in one session on a fresh database. Values for &name and ACCEPT are read from standard ' +
    'input. Exits with 0 if every statement succeeded, 1 if any did not, and 2 if nothing could be run, unless the ' +
    'script names a status with EXIT.';
  static override examples = [
    '<%= config.bin %> run tables.sql report.sql',
    '<%= config.bin %> run --serveroutput --define n=5 loop.sql',
    '<%= config.bin %> run --release 19 --json script.sql',
  ];
  static override strict = false;
  static override args = {
    file: Args.string({ description: 'A script, or - for standard input.', ignoreStdin: true }),
  };
  static override flags = {
    ...consoleFlags,
    json: Flags.boolean({ description: "Print an array of the statements' results instead of the transcript." }),
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Run);
    const { runScripts } = await import('../console/run-scripts.js');
    process.exitCode = await runScripts(argv.map(String), flags);
  }
}
