import { Flags } from '@oclif/core';
import { terminalSafe } from '../report/terminal.js';
import { BaseCommand } from './base.js';
import { exerciseArg } from './arguments.js';

export default class ExportGradescope extends BaseCommand {
  static override summary = 'Write a Gradescope autograder: a zip that holds this tool and the rubric.';
  static override args = { exercise: exerciseArg };
  static override flags = {
    out: Flags.string({
      char: 'o',
      description: 'The zip to write. The default is <id>-gradescope.zip.',
      helpValue: '<file>',
    }),
  };
  static override examples = ['<%= config.bin %> export gradescope week3.yaml --out autograder.zip'];

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ExportGradescope);
    const { exportGradescope } = await import('./services/export-gradescope.js');
    const lines = await exportGradescope(args.exercise, flags.out);
    this.print(terminalSafe(lines.join('\n')));
  }
}
