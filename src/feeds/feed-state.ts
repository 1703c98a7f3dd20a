// Every change to the state of a feed's refresh. None announces the feed's record: lists follow its entries alone.
import { audit } from '../api/audit/record.js';
import { type Actor, SYSTEM } from '../api/principal/principal.js';
import { storeChunks } from '../blocklists/feed-entries/chunk-table.js';
import type { FeedChunk } from '../blocklists/feed-entries/chunks.js';
import type { Transaction } from '../platform/database/transaction.js';
import { DAY, HOUR, SECOND } from '../platform/time/clock.js';
import { type CopyFacts, type FeedRow, factsOf } from './feed-table.js';

export interface Copy {
  facts: CopyFacts;
  chunks: FeedChunk[];
}

/** Some publishers ban clients that come more often. */
const FIRST_RETRY_MS = HOUR;

/** Puts a copy in use, and says whether the entries changed. */
export async function useCopy(
  tx: Transaction,
  actor: Actor,
  row: FeedRow,
  { facts, chunks }: Copy,
  verb: 'refreshed' | 'uploaded' | 'accepted',
): Promise<boolean> {
  const changed = await storeChunks(tx, row.id, chunks);
  await markCurrent(tx, {
    ...row,
    copy: JSON.stringify(facts),
    last_changed_at: changed ? tx.now : row.last_changed_at,
  });
  if (changed) await record(tx, actor, row, verb, { before: factsOf(row.copy)?.size, after: facts.size });
  return changed;
}

/** The copy in use is the source's latest. */
export async function markCurrent(tx: Transaction, row: FeedRow): Promise<void> {
  await dropHeldChunks(tx, row);
  await save(tx, row, {
    ...answered(tx, row),
    copy: row.copy,
    held_copy: null,
    last_error: null,
    last_success_at: tx.now,
    last_changed_at: row.last_changed_at,
  });
}

export async function holdCopy(
  tx: Transaction,
  row: FeedRow,
  { facts, chunks }: Copy,
  change: string,
): Promise<void> {
  await dropHeldChunks(tx, row);
  const values = chunks.map(({ digest, bytes }) => [row.id, digest, bytes]);
  await tx.sql.insert('held_feed_chunks', ['feed_id', 'digest', 'cidrs'], values);
  const last_error = `held until an admin accepts it: the feed ${change}`;
  await save(tx, row, { ...answered(tx, row), held_copy: JSON.stringify(facts), last_error });
  if (row.held_copy === null) {
    await record(tx, SYSTEM, row, 'held', { before: factsOf(row.copy)?.size, after: facts.size });
  }
}

export async function readHeldCopy(tx: Transaction, row: FeedRow): Promise<Copy | undefined> {
  const facts = factsOf(row.held_copy);
  const chunks = await tx.sql.rows<FeedChunk>(
    'SELECT digest, cidrs AS bytes FROM held_feed_chunks WHERE feed_id = ?',
    [row.id],
  );
  return facts && { facts, chunks };
}

/** The wait doubles with each failure in a row, up to a day or the feed's interval. */
export function markFetchFailed(
  tx: Transaction,
  row: FeedRow,
  reason: string,
  retryAfter = '',
): Promise<void> {
  const interval = row.interval_seconds * SECOND;
  const backOff = Math.min(interval, FIRST_RETRY_MS) * 2 ** row.failures;
  const asked =
    (/^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - tx.now) || 0;
  return save(tx, row, {
    failures: row.failures + 1,
    last_error: reason,
    last_refresh_at: tx.now,
    next_refresh_at: tx.now + Math.min(Math.max(backOff, asked), Math.max(DAY, interval)),
  });
}

export function markUploadFailed(tx: Transaction, row: FeedRow, reason: string): Promise<void> {
  return save(tx, row, { last_error: `an upload was refused: ${reason}`, last_refresh_at: tx.now });
}

/** After a change of URL, hint or cap: the entries stay, and the next fetch is due, and unconditional. */
export async function forgetSource(tx: Transaction, row: FeedRow): Promise<void> {
  const facts = factsOf(row.copy);
  await dropHeldChunks(tx, row);
  await save(tx, row, {
    copy: facts ? JSON.stringify({ ...facts, validators: undefined }) : null,
    held_copy: null,
    failures: 0,
    last_error: null,
    next_refresh_at: tx.now,
  });
}

/** After a change of action. A file with both verdicts gives each action other entries, so its copy must go. */
export async function dropOneSidedCopy(tx: Transaction, row: FeedRow): Promise<FeedRow> {
  if (!factsOf(row.copy)?.result.excepted) return row;
  await storeChunks(tx, row.id, []);
  return { ...row, copy: null };
}

/** After a change of interval. A feed that is due, or is backing off, keeps its time. */
export async function reschedule(tx: Transaction, row: FeedRow): Promise<void> {
  if (row.last_refresh_at === null || row.failures > 0 || row.next_refresh_at <= tx.now) return;
  await save(tx, row, { next_refresh_at: row.last_refresh_at + row.interval_seconds * SECOND });
}

function answered(tx: Transaction, row: FeedRow): Partial<FeedRow> {
  return { failures: 0, last_refresh_at: tx.now, next_refresh_at: tx.now + row.interval_seconds * SECOND };
}

async function save(tx: Transaction, { id, revision }: FeedRow, state: Partial<FeedRow>): Promise<void> {
  await tx
    .knex<FeedRow>('feeds')
    .where({ id })
    .update({ ...state, revision: revision + 1 });
}

async function dropHeldChunks(tx: Transaction, row: FeedRow): Promise<void> {
  if (row.held_copy !== null) await tx.knex('held_feed_chunks').where({ feed_id: row.id }).delete();
}

function record(tx: Transaction, actor: Actor, row: FeedRow, verb: string, details: object): Promise<void> {
  return audit(tx, actor, {
    category: 'reputation',
    action: `feed.${verb}`,
    subjectType: 'feed',
    subjectId: row.id,
    details,
  });
}
