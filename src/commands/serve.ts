import { Args, Flags } from '@oclif/core';
import { terminalSafe } from '../report/terminal.js';
import { BaseCommand } from './base.js';
import { queueFlag, threadsFlag } from './service-flags.js';

export default class Serve extends BaseCommand {
  static override summary = 'Serve the submission page, the grading API and an LTI 1.3 tool.';
  static override description =
    'With no settings it is a practice page on this machine. PLGRADE_API_TOKEN turns the API on, and --config ' +
    'connects an LMS. It runs until Ctrl-C or SIGTERM, and logs to standard error.';
  static override strict = false;
  static override args = {
    exercise: Args.string({
      description: 'Bundled ids or paths of rubrics, besides those in the settings. With none, all bundled ones.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    config: Flags.string({ description: 'A YAML file of settings.', helpValue: '<file>' }),
    host: Flags.string({ description: 'The address to listen on. The default is 127.0.0.1.', helpValue: '<address>' }),
    port: Flags.integer({
      description: 'The port to listen on. The default is 8421, and 0 takes any free one.',
      helpValue: '<n>',
      min: 0,
      max: 65535,
    }),
    data: Flags.string({ description: 'Where submissions are kept. The default is plgrade-data.', helpValue: '<dir>' }),
    queue: queueFlag(),
    jobs: threadsFlag,
  };
  static override examples = [
    '<%= config.bin %> serve week3.yaml',
    '<%= config.bin %> serve --config service.yaml --queue redis://127.0.0.1:6379',
  ];

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Serve);
    const { serve } = await import('./services/serve.js');
    this.print(terminalSafe((await serve({ ...flags, exercises: argv.map(String) })).join('\n')));
  }
}
