import { Args } from '@oclif/core';
import { ApiError } from '../../../api/http/errors.js';
import { SYSTEM } from '../../../api/principal/principal.js';
import { HostCommand } from '../../command.js';

export default class RevokeToken extends HostCommand {
  static override summary = 'Revoke a token of any kind.';
  static override args = { id: Args.integer({ required: true, description: 'From auth:list-tokens.' }) };

  async run(): Promise<void> {
    const { args } = await this.parse(RevokeToken);
    try {
      await this.withServices(({ tokens }) => tokens.revoke(SYSTEM, args.id));
    } catch (error) {
      if (error instanceof ApiError && error.status === 404)
        this.error(`There is no token ${args.id}.`, { exit: 1 });
      throw error;
    }
    this.log(`Token ${args.id} is revoked.`);
  }
}
