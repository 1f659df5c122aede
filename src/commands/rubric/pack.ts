import { Flags } from '@oclif/core';
import { terminalSafe } from '../../report/terminal.js';
import { BaseCommand } from '../base.js';
import { exerciseArg } from '../arguments.js';

export default class RubricPack extends BaseCommand {
  static override summary = 'Write one file for students, with no solution and no hidden check.';
  static override description = '"init" and "check" take the file as an exercise. Only an earlier pack is overwritten.';
  static override args = { exercise: exerciseArg };
  static override flags = {
    out: Flags.string({
      char: 'o',
      description: 'The file to write. The default is <id>.pack.yaml.',
      helpValue: '<file>',
    }),
  };
  static override examples = ['<%= config.bin %> rubric pack week3 --out handouts/week3.yaml'];

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RubricPack);
    const { packExercise } = await import('../services/rubric-pack.js');
    this.print(terminalSafe((await packExercise(args.exercise, flags.out)).join('\n')));
  }
}
