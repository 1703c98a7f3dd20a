import { Args, Flags } from '@oclif/core';
import { DAY, HOUR, MINUTE, SECOND } from '../../../platform/time/clock.js';
import { HostCommand, jsonFlag, quietFlag } from '../../command.js';

const UNITS = new Map(Object.entries({ s: SECOND, m: MINUTE, h: HOUR, d: DAY }));
const MAX_GRACE_DAYS = 365;

export default class RotateToken extends HostCommand {
  static override summary =
    'Issue the successor of a token, while the old one runs out. It is shown this once.';
  static override examples = ['<%= config.bin %> <%= command.id %> 7 --grace 1h --quiet'];
  static override args = { id: Args.integer({ required: true, description: 'From auth:list-tokens.' }) };
  static override flags = {
    grace: Flags.string({
      default: '1h',
      description: 'How long the old token works on: 0, 90s, 30m, 1h, 7d.',
    }),
    quiet: quietFlag,
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RotateToken);
    const graceMs = this.graceOf(flags.grace);
    const { rotateToken } = await import('../../../access/keys/rotate.js');
    const token = await this.withServices(({ db }) => rotateToken(db, args.id, graceMs));
    if (flags.json) return this.printJson(token);
    if (!flags.quiet) {
      this.note(`Token ${args.id} works until ${token.old_token_expires_at}.`);
      if (token.expires_at) this.note(`The new one works until ${token.expires_at}.`);
      this.note(`Its successor is ${token.kind} token ${token.id}. It is shown only this once:`);
    }
    this.log(token.raw_token);
  }

  private graceOf(text: string): number {
    const [, count, unit = ''] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text) ?? [];
    const ms = text === '0' ? 0 : Math.round(Number(count) * (UNITS.get(unit) ?? NaN));
    if (ms <= MAX_GRACE_DAYS * DAY) return ms;
    return this.error(
      `--grace must be 0, or a number with s, m, h or d, such as 1h, of at most ${MAX_GRACE_DAYS}d.`,
    );
  }
}
