import { Args } from '@oclif/core';
import { unwrap } from '../../client/client.js';
import { printable } from '../../platform/printable.js';
import type { Schemas } from '../../platform/schemas.js';
import { jsonFlag } from '../command.js';
import { RemoteCommand } from '../remote-command.js';
import { formatTable } from '../table.js';

export default class Explain extends RemoteCommand {
  static override summary = 'Say where an address is blocked, why, and until when.';
  static override description = 'Calls IRDB_URL with IRDB_TOKEN, which must be allowed to read addresses.';
  static override args = { ip: Args.string({ required: true, description: 'An IPv4 or IPv6 address.' }) };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Explain);
    const api = await this.connect();
    const explanation = await unwrap(
      api.GET('/api/v1/admin/ips/{ip}', { params: { path: { ip: args.ip } } }),
    );
    if (flags.json) this.printJson(explanation);
    else this.log(inWords(explanation));
  }
}

function inWords({ ip, status, scores, enrichment, policies }: Schemas['IpExplanation']): string {
  const { country_code, asn, as_org } = enrichment;
  const place = [country_code, asn && `AS${asn}`, as_org].filter(Boolean).join(', ');
  const rows = scores.map((each) => [
    each.category,
    each.score.toFixed(2),
    each.report_count_30d,
    each.last_report_at,
  ]);
  return [
    printable(`${ip} is ${status === 'manual' ? 'blocked by hand' : status}${place && ` (${place})`}.`),
    ...(rows.length > 0
      ? [formatTable(['CATEGORY', 'SCORE', 'REPORTS IN 30 DAYS', 'LAST REPORT'], rows)]
      : []),
    policies.flatMap(verdictLines).map(printable).join('\n'),
  ].join('\n\n');
}

function verdictLines({ policy, listed, until, reasons }: Schemas['Verdict']): string[] {
  const verdict = listed ? `listed ${until ? `until ${until}` : 'with no end'}` : 'not listed';
  return [`${policy}: ${verdict}`, ...reasons.map(({ message }) => `  - ${message}`)];
}
