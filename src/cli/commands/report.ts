import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Args, Flags } from '@oclif/core';
import { pauseAfter } from '../../agent/enforce/backoff.js';
import { type Fields, UnexpectedResponse, checkedAnswer, isFields } from '../../client/answers.js';
import { ApiRefusal } from '../../client/client.js';
import { printable } from '../../platform/printable.js';
import { jsonFlag } from '../command.js';
import { RemoteCommand } from '../remote-command.js';

const jsonObject = Flags.custom<Fields>({
  helpValue: 'JSON',
  parse: (text) => {
    const value: unknown = JSON.parse(text);
    return isFields(value) && !Array.isArray(value)
      ? Promise.resolve(value)
      : Promise.reject(new Error('Expected a JSON object, such as {"service":"ssh"}.'));
  },
});

export default class Report extends RemoteCommand {
  static override summary = 'Report an address for abuse.';
  static override description =
    "Calls IRDB_URL with IRDB_TOKEN, a reporter's token. However often it is retried, the report counts once.";
  static override examples = ['<%= config.bin %> report 192.0.2.7 --category brute_force'];
  static override args = { ip: Args.string({ required: true, description: 'An IPv4 or IPv6 address.' }) };
  static override flags = {
    category: Flags.string({
      required: true,
      helpValue: 'SLUG',
      description: 'What it did, such as brute_force.',
    }),
    metadata: jsonObject({ description: 'An object to keep with the report. Consumers never see it.' }),
    'observed-at': Flags.string({
      helpValue: 'TIME',
      description: 'When it happened, in RFC 3339; now by default.',
    }),
    retries: Flags.integer({
      default: 2,
      min: 0,
      description: 'How often to try again if the server is away or busy.',
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Report);
    const api = await this.connect();
    const { category, metadata, 'observed-at': observed_at } = flags;
    const request = {
      body: { ip: args.ip, category, metadata, observed_at },
      params: { header: { 'Idempotency-Key': randomUUID() } },
    };
    const receipt = await this.retrying(flags.retries, () =>
      checkedAnswer(
        api.POST('/api/v1/report', request),
        'reporter',
        ({ report_id }) => typeof report_id === 'number',
      ),
    );
    if (flags.json) this.printJson(receipt);
    else this.log(printable(`Reported ${receipt.ip} for ${category} (report ${receipt.report_id}).`));
    if (receipt.held)
      this.note("It is past this reporter's max_new_per_hour, and counts once an admin releases it.");
  }

  private async retrying<Result>(retries: number, send: () => Promise<Result>): Promise<Result> {
    for (let failures = 1; ; failures++) {
      try {
        return await send();
      } catch (error) {
        if (failures > retries || !mayPass(error)) throw error;
        await sleep(pauseAfter(failures, error));
      }
    }
  }
}

function mayPass(error: unknown): boolean {
  if (error instanceof ApiRefusal) return error.status === 429 || error.status >= 500;
  return !(error instanceof UnexpectedResponse);
}
