import { Flags } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import type { Queryable } from '../../../platform/database/transaction.js';
import { HostCommand, jsonFlag, quietFlag } from '../../command.js';

export default class CreateToken extends HostCommand {
  static override summary = 'Create an admin, reporter or consumer token. It is shown this once.';
  static override examples = [
    '<%= config.bin %> <%= command.id %> --kind=admin --role=admin --quiet',
    '<%= config.bin %> <%= command.id %> --kind=reporter --reporter=web-1 --expires-at=2030-01-01T00:00:00Z',
  ];
  static override flags = {
    kind: Flags.string({ required: true, description: 'admin, reporter or consumer.' }),
    role: Flags.string({ description: 'For an admin token: viewer, operator, admin or another role.' }),
    reporter: Flags.string({
      description: 'For a reporter token: its name or id.',
      aliases: ['reporter-id'],
    }),
    consumer: Flags.string({
      description: 'For a consumer token: its name or id.',
      aliases: ['consumer-id'],
    }),
    name: Flags.string({ description: 'A name to know it by.' }),
    'expires-at': Flags.string({ description: 'When it stops working, as an RFC 3339 time.' }),
    quiet: quietFlag,
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(CreateToken);
    if (flags.kind === 'service') {
      this.error(
        'A service token is not made here. Set UI_SERVICE_TOKEN, and run auth:bootstrap-service-token.',
      );
    }
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    const token = await this.withServices(async ({ db, contract, tokens }) => {
      const input = checkedInput(contract, 'TokenInput', {
        kind: flags.kind,
        role: flags.role,
        reporter_id: await this.ownerId(db, 'reporter', flags.reporter),
        consumer_id: await this.ownerId(db, 'consumer', flags.consumer),
        name: flags.name,
        expires_at: flags['expires-at'],
      });
      return tokens.create(SYSTEM, input);
    });
    if (flags.json) return this.printJson(token);
    if (!flags.quiet) this.note(`Created ${token.kind} token ${token.id}. It is shown only this once:`);
    this.log(token.raw_token);
  }

  private async ownerId(
    db: Queryable,
    kind: 'reporter' | 'consumer',
    given?: string,
  ): Promise<number | undefined> {
    if (given === undefined) return undefined;
    const named =
      kind === 'reporter'
        ? await (
            await import('../../../reputation/reporter-table.js')
          ).reporterTable.lookUp(db, { name: given })
        : await (
            await import('../../../blocklists/consumer-table.js')
          ).consumerTable.lookUp(db, { name: given });
    return (
      named?.id ?? (/^\d+$/.test(given) ? Number(given) : this.error(`There is no ${kind} named ${given}.`))
    );
  }
}
