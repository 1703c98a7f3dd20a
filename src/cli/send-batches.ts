// Sends the entries of a file, which the command has read itself, to the API in parts.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { operations } from '../../generated/api.js';
import { type ApiClient, ApiRefusal, ApiUnreachable, unwrap } from '../client/client.js';
import { type Cidr, formatCidr } from '../ip/cidr.js';
import { SECOND } from '../platform/time/clock.js';
import type { ProgressBar } from './progress-bar.js';

type EntryQuery = operations['importManualBlocks']['parameters']['query'];

const REPORTS_PER_BATCH = 1000;
const ENTRIES_PER_BATCH = 5000;
const OUTAGE_TRIES = 5;
const MAX_WAIT_SECONDS = 60;

/**
 * The idempotency keys are derived from the whole list, the category and `salt`. So a batch that is sent twice
 * counts once, and so does an import that is run again within the keys' lifetime.
 */
export async function sendReports(
  api: ApiClient,
  cidrs: readonly Cidr[],
  { category, salt }: { category: string; salt: string },
  bar: ProgressBar,
): Promise<void> {
  const hash = createHash('sha256').update(`${salt} ${category}`);
  for (const cidr of cidrs) hash.update(` ${cidr}`);
  const digest = hash.digest('hex');
  await inBatches(cidrs, REPORTS_PER_BATCH, bar, async (ips, start) => {
    const { rejected } = await unwrap(
      api.POST('/api/v1/reports', {
        params: { header: { 'Idempotency-Key': `import-${digest}-${start}` } },
        body: { reports: ips.map((ip) => ({ ip, category })) },
      }),
    );
    // The addresses are valid, so what is wrong with one report is wrong with all.
    const [reason] = Object.entries(rejected[0]?.details ?? {});
    if (reason) throw new Error(`The server refused the reports: ${reason.join(' ')}`);
  });
}

export async function sendEntries(
  api: ApiClient,
  cidrs: readonly Cidr[],
  { list, query }: { list: 'manual-blocks' | 'allowlist'; query: EntryQuery },
  bar: ProgressBar,
): Promise<Record<'added' | 'extended' | 'existing', number>> {
  const total = { added: 0, extended: 0, existing: 0 };
  await inBatches(cidrs, ENTRIES_PER_BATCH, bar, async (values) => {
    const result = await unwrap(
      api.POST(`/api/v1/admin/${list}/import`, {
        params: { query },
        headers: { 'Content-Type': 'application/octet-stream' },
        body: values.join('\n'),
        bodySerializer: (text) => text,
      }),
    );
    for (const key of ['added', 'extended', 'existing'] as const) total[key] += result[key];
  });
  return total;
}

/** Waits out every 429, and a short outage of a server that has answered before. */
async function inBatches(
  cidrs: readonly Cidr[],
  size: number,
  bar: ProgressBar,
  send: (values: string[], start: number) => Promise<void>,
): Promise<void> {
  for (let start = 0, outages = 0; start < cidrs.length;) {
    bar.show(start);
    try {
      await send(cidrs.slice(start, start + size).map(formatCidr), start);
      start = start + size;
      outages = 0;
    } catch (error) {
      const refusal = error instanceof ApiRefusal ? error : undefined;
      const isOutage = refusal
        ? [502, 503, 504].includes(refusal.status)
        : error instanceof ApiUnreachable && start > 0;
      if (refusal?.status !== 429 && !(isOutage && ++outages <= OUTAGE_TRIES))
        throw withProgress(error, start, cidrs.length);
      bar.show(start, 'waiting for the server');
      await sleep(Math.min(refusal?.retryAfter ?? 2 ** outages, MAX_WAIT_SECONDS) * SECOND);
    }
  }
}

function withProgress(error: unknown, sent: number, total: number): unknown {
  if (sent === 0 || !(error instanceof Error)) return error;
  return new Error(
    `${error.message}. ${sent} of ${total} were sent; run the same command again for the rest.`,
  );
}
