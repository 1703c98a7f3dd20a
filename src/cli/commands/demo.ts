import { loadEnvironment } from '../../platform/settings/settings.js';
import { IrdbCommand } from '../command.js';
import { stopRequested } from '../../platform/signals.js';

export default class Demo extends IrdbCommand {
  static override summary = 'Serve a throwaway installation with made-up data.';
  static override description =
    'It takes only BIND_ADDRESS, API_PORT, UI_PORT and LOG_LEVEL from the settings, and deletes its data when it stops.';

  async run(): Promise<void> {
    await this.parse(Demo);
    const { startDemo } = await import('../demo/demo.js');
    const stopping = stopRequested();
    this.note('Making up three weeks of reports…');
    const demo = await startDemo(loadEnvironment());
    this.log(
      [
        `The IRDB demo is serving its web UI at ${demo.uiUrl} and its API at ${demo.apiUrl}`,
        `Sign in as admin with the password ${demo.password}`,
        'Ctrl-C stops it and deletes its data.',
      ].join('\n'),
    );
    await stopping;
    await demo.stop();
  }
}
