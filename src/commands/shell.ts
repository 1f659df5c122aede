import { join } from 'node:path';
import { Flags } from '@oclif/core';
import { BaseCommand } from './base.js';
import { consoleFlags } from './console-flags.js';

export default class Shell extends BaseCommand {
  static override summary = 'Type SQL and PL/SQL at a prompt, as in SQL*Plus.';
  static override description =
    'The database is fresh, and lasts until you leave. The arrow keys recall earlier lines, Ctrl-C drops the entry ' +
    'being typed, and EXIT or Ctrl-D leaves.';
  static override examples = ['<%= config.bin %> shell --serveroutput', '<%= config.bin %> shell --user alice'];
  static override flags = {
    ...consoleFlags,
    json: Flags.boolean({ description: "Print each statement's result as a line of JSON instead of the transcript." }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Shell);
    const { runShell } = await import('../console/shell.js');
    process.exitCode = await runShell(flags, join(this.config.dataDir, 'shell-history'));
  }
}
