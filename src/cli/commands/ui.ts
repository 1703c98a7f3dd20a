import { HostCommand } from '../command.js';
import { uiWelcome } from '../getting-started.js';
import { stopRequested } from '../../platform/signals.js';

export default class Ui extends HostCommand {
  static override summary = 'Serve the web UI alone, for an API that runs elsewhere.';
  static override description =
    'It needs API_BASE_URL, and the same UI_SERVICE_TOKEN as the API. It never opens the database.';

  async run(): Promise<void> {
    await this.parse(Ui);
    const settings = this.readSettings();
    const { API_BASE_URL: apiUrl, UI_SERVICE_TOKEN: serviceToken } = settings;
    if (apiUrl === undefined)
      throw new Error('API_BASE_URL must say where the API is, such as http://127.0.0.1:8081');
    if (serviceToken === undefined) {
      throw new Error(
        'UI_SERVICE_TOKEN must be set, here and for the API. Make one with: openssl rand -hex 32',
      );
    }
    const { createLogger } = await import('../../platform/logging/logger.js');
    const { startUi } = await import('../../ui/server.js');
    const stopping = stopRequested();
    const ui = await startUi({ settings, log: createLogger(settings.LOG_LEVEL), apiUrl, serviceToken });
    this.log(uiWelcome(ui, settings, process.stdout.isTTY));
    await stopping;
    await ui.stop();
  }
}
