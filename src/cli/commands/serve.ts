import { Flags } from '@oclif/core';
import { HostCommand } from '../command.js';
import { uiWelcome, welcome } from '../getting-started.js';
import { stopRequested } from '../../platform/signals.js';

export default class Serve extends HostCommand {
  static override summary = 'Migrate the database, and serve the API and the web UI.';
  static override description =
    'Settings come from the environment or .env. SIGTERM finishes what is in flight.';
  static override flags = {
    ui: Flags.boolean({ default: true, allowNo: true, description: 'Serve the web UI on UI_PORT too.' }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Serve);
    const settings = this.readSettings();
    const { createLogger } = await import('../../platform/logging/logger.js');
    const { startServer } = await import('../../app/server.js');
    const log = createLogger(settings.LOG_LEVEL);
    const stopping = stopRequested();
    const server = await startServer({ settings, log, stopping });
    try {
      server.services.queue.prepare();
      const serviceToken = settings.UI_SERVICE_TOKEN ?? server.services.credentials.issueProcessToken();
      const { startUi } = flags.ui ? await import('../../ui/server.js') : {};
      const ui = await startUi?.({ settings, log, apiUrl: server.url, serviceToken });
      this.log(welcome(server.url, ui && uiWelcome(ui, settings, process.stdout.isTTY)));
      await stopping;
      // The UI's requests in flight need the API.
      await ui?.stop();
    } finally {
      await server.stop();
    }
  }
}
