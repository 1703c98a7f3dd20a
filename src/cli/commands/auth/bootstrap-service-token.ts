import { HostCommand } from '../../command.js';

export default class BootstrapServiceToken extends HostCommand {
  static override summary =
    'Store UI_SERVICE_TOKEN, so that a web front end can act for its users. `serve` does so too.';

  async run(): Promise<void> {
    await this.parse(BootstrapServiceToken);
    const { bootstrapServiceToken } = await import('../../../access/tokens/service-token.js');
    const { stored, warning } = await this.withServices(({ db, settings }) =>
      bootstrapServiceToken(db, settings.UI_SERVICE_TOKEN),
    );
    if (warning) this.note(`Warning: ${warning}`);
    if (stored) this.log('Stored the service token.');
    else if (!warning) this.log('The service token is already stored.');
  }
}
