// Sends the entries of a file, which the command has read itself, to the API in parts.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { operations } from '../../generated/api.js';
import { type ApiClient, ApiRefusal, ApiUnreachable, unwrap } from '../client/client.js';
import { type Cidr, formatCidr, isHost, prefixOf } from '../ip/cidr.js';
import type { Schemas } from '../platform/schemas.js';
import { SECOND } from '../platform/time/clock.js';
import type { ProgressBar } from './progress-bar.js';
import type { RowReport } from './report-history.js';

type EntryQuery = operations['importManualBlocks']['parameters']['query'];
type Refusal = Schemas['BatchReceipt']['rejected'][number];

const REPORTS_PER_BATCH = 1000;
const ENTRIES_PER_BATCH = 5000;
const ENTRIES_PER_REQUEST = 100_000;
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
  await inBatches(cidrs, REPORTS_PER_BATCH, bar, async (batch, start) => {
    const reports = batch.map((cidr) => ({ ip: formatCidr(cidr), category }));
    const [refusal] = await postReports(api, reports, `import-${digest}-${start}`);
    // The addresses are valid, so what is wrong with one report is wrong with all.
    if (refusal) throw new Error(`The server refused the reports: ${reasonOf(refusal)}`);
  });
}

export interface RowsSent {
  reported: number;
  /** The reports whose own category the server does not take, and that were sent under the fallback. */
  recategorised: number;
  refused: (RowReport & { reason: string })[];
}

/** As `sendReports`, for reports that differ from row to row, so that the server may refuse some and take the rest. */
export async function sendRowReports(
  api: ApiClient,
  rows: readonly RowReport[],
  { fallback, salt }: { fallback: string | undefined; salt: string },
  bar: ProgressBar,
): Promise<RowsSent> {
  const hash = createHash('sha256').update(`${salt} ${fallback}`);
  for (const { report } of rows) hash.update(JSON.stringify(report));
  const digest = hash.digest('hex');
  const sent: RowsSent = { reported: 0, recategorised: 0, refused: [] };
  await inBatches(rows, REPORTS_PER_BATCH, bar, async (batch, start) => {
    const key = `import-${digest}-${start}`;
    const refusals = await postReports(
      api,
      batch.map(({ report }) => report),
      key,
    );
    const mayFallBack = ({ details }: Refusal): boolean =>
      fallback !== undefined && Object.keys(details).join() === 'category';
    const strays = refusals.filter(mayFallBack).map(({ index }) => batch[index]!);
    // A row with several unknown categories is still one report, and none if it has the fallback anyway.
    const covered = new Set(
      batch
        .filter((row) => row.report.category === fallback && !strays.includes(row))
        .map(({ line }) => line),
    );
    const again = [
      ...new Map(strays.filter(({ line }) => !covered.has(line)).map((row) => [row.line, row])).values(),
    ];
    const reports = again.map(({ report }) => ({ ...report, category: fallback ?? report.category }));
    const lastRefusals = again.length > 0 ? await postReports(api, reports, `${key}-fallback`) : [];

    sent.recategorised += again.length - lastRefusals.length;
    sent.reported += batch.length - refusals.length + again.length - lastRefusals.length;
    for (const refusal of refusals)
      if (!mayFallBack(refusal)) sent.refused.push({ ...batch[refusal.index]!, reason: reasonOf(refusal) });
    for (const refusal of lastRefusals)
      sent.refused.push({ ...again[refusal.index]!, reason: reasonOf(refusal) });
  });
  return sent;
}

async function postReports(
  api: ApiClient,
  reports: Schemas['ReportInput'][],
  key: string,
): Promise<Refusal[]> {
  const params = { header: { 'Idempotency-Key': key } };
  return (await unwrap(api.POST('/api/v1/reports', { params, body: { reports } }))).rejected;
}

function reasonOf({ details }: Refusal): string {
  return Object.entries(details).flat().join(' ');
}

export async function sendEntries(
  api: ApiClient,
  cidrs: readonly Cidr[],
  { list, query }: { list: 'manual-blocks' | 'allowlist'; query: EntryQuery },
  bar: ProgressBar,
): Promise<{ counts: Record<'added' | 'extended' | 'existing', number>; lockouts: string[] }> {
  const post = (batch: readonly Cidr[], dry_run = query?.dry_run): Promise<Schemas['EntryImportResult']> =>
    unwrap(
      api.POST(`/api/v1/admin/${list}/import`, {
        params: { query: { ...query, dry_run } },
        headers: { 'Content-Type': 'application/octet-stream' },
        body: batch.map(formatCidr).join('\n'),
        bodySerializer: (text) => text,
      }),
    );
  // Each part may fit the cap on the list's width where the whole does not. That must show before any is stored.
  if (cidrs.length > ENTRIES_PER_BATCH)
    await inBatches(
      widestNetworks(cidrs),
      ENTRIES_PER_REQUEST,
      bar,
      async (all) => void (await post(all, true)),
    );

  const counts = { added: 0, extended: 0, existing: 0 };
  const lockouts = new Set<string>();
  await inBatches(cidrs, ENTRIES_PER_BATCH, bar, async (batch) => {
    const result = await post(batch);
    for (const key of ['added', 'extended', 'existing'] as const) counts[key] += result[key];
    for (const lockout of result.lockouts ?? []) lockouts.add(lockout);
  });
  return { counts, lockouts: [...lockouts] };
}

function widestNetworks(cidrs: readonly Cidr[]): Cidr[] {
  return cidrs
    .filter((cidr) => !isHost(cidr))
    .sort((a, b) => prefixOf(a) - prefixOf(b))
    .slice(0, ENTRIES_PER_REQUEST);
}

/** Waits out every 429, and a short outage of a server that has answered before. */
async function inBatches<Item>(
  items: readonly Item[],
  size: number,
  bar: ProgressBar,
  send: (batch: Item[], start: number) => Promise<void>,
): Promise<void> {
  for (let start = 0, outages = 0; start < items.length;) {
    bar.show(start);
    try {
      await send(items.slice(start, start + size), start);
      start = start + size;
      outages = 0;
    } catch (error) {
      const refusal = error instanceof ApiRefusal ? error : undefined;
      const isOutage = refusal
        ? [502, 503, 504].includes(refusal.status)
        : error instanceof ApiUnreachable && start > 0;
      if (refusal?.status !== 429 && !(isOutage && ++outages <= OUTAGE_TRIES))
        throw withProgress(error, start, items.length);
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
