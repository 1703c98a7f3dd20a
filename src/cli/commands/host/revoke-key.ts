import { Args } from '@oclif/core';
import { ApiError } from '../../../api/http/errors.js';
import { SYSTEM } from '../../../api/principal/principal.js';
import { HostCommand } from '../../command.js';

export default class RevokeKey extends HostCommand {
  static override summary = 'Revoke an enrolment key. The hosts that it enrolled stay.';
  static override args = { id: Args.integer({ required: true, description: 'From host:list-keys.' }) };

  async run(): Promise<void> {
    const { id } = (await this.parse(RevokeKey)).args;
    await this.withServices(({ enrolment }) => enrolment.revokeKey(SYSTEM, id)).catch((error: unknown) => {
      throw error instanceof ApiError && error.status === 404
        ? new Error(`There is no enrolment key ${id}.`)
        : error;
    });
    this.log(`Enrolment key ${id} is revoked.`);
  }
}
