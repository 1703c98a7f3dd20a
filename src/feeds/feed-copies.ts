import { conflict, invalid, unavailable } from '../api/http/errors.js';
import { refusalOf } from '../api/http/list-upload.js';
import { type Actor, SYSTEM } from '../api/principal/principal.js';
import type { ImportResult } from '../list-reader/import-result.js';
import { ListFileError } from '../list-reader/list-file-error.js';
import type { ByteSource } from '../list-reader/unpack.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Logger } from '../platform/logging/logger.js';
import type { Schemas } from '../platform/schemas.js';
import { MINUTE } from '../platform/time/clock.js';
import type { Egress } from './egress.js';
import { suspiciousChange } from './feed-size.js';
import {
  holdCopy,
  markCurrent,
  markFetchFailed,
  markUploadFailed,
  readHeldCopy,
  useCopy,
} from './feed-state.js';
import {
  type Feed,
  type FeedRow,
  SOURCE_COLUMNS,
  factsOf,
  feedTable,
  presentFeed,
  requireControl,
} from './feed-table.js';
import { type Fetched, type Hints, fetchCopy, readCopy } from './read-copy.js';

type Refresh = Schemas['FeedRefresh'];

/** Somebody waits for the first, on a connection that is dropped after 70 seconds of silence. */
const MANUAL_TIMEOUT_MS = MINUTE;
const SCHEDULED_TIMEOUT_MS = 5 * MINUTE;
const NOTHING_READ: ImportResult = { accepted: 0, special: 0, rejected: 0, errors: [] };

/** The ways in which a feed gets new entries. Whatever fails leaves the last good copy in use. */
export class FeedCopies {
  constructor(private readonly deps: { db: Database; log: Logger; egress: Egress }) {}

  async upload(
    actor: Actor,
    id: number,
    source: ByteSource,
    { dry_run, ...hints }: Hints & { dry_run?: boolean },
  ): Promise<ImportResult> {
    const feed = await feedTable.find(this.deps.db, id);
    requireControl(actor, feed);
    const copy = await readCopy(source, feed, hints).catch(async (error: unknown) => {
      if (!(error instanceof ListFileError)) throw error;
      if (!dry_run) await this.change(actor, id, (tx, row) => markUploadFailed(tx, row, error.message));
      throw refusalOf(error);
    });
    if (dry_run) return copy.facts.result;
    await this.change(actor, id, (tx, row) => {
      // The file was read for one action, and means the opposite for the other.
      if (row.action !== feed.action)
        throw invalid({ body: "the feed's action was changed during the upload; send it again" });
      return useCopy(tx, actor, row, copy, 'uploaded');
    });
    return copy.facts.result;
  }

  async refresh(actor: Actor, id: number, signal = new AbortController().signal): Promise<Refresh> {
    const { db, egress } = this.deps;
    const feed = await feedTable.find(db, id);
    requireControl(actor, feed);
    if (feed.url === null) throw conflict('no_url', { url: 'is not set, so there is nothing to fetch' });
    const fetched = await fetchCopy(feed, feed.url, {
      ...egress,
      signal,
      timeoutMs: MANUAL_TIMEOUT_MS,
    }).catch((error: unknown) => {
      throw signal.aborted ? unavailable() : error;
    });
    return this.change(actor, id, async (tx, row) => {
      if (SOURCE_COLUMNS.some((column) => row[column] !== feed[column])) {
        throw conflict('feed_changed', { id: 'the feed was changed during the fetch' });
      }
      const outcome = await store(tx, actor, row, fetched);
      const after = presentFeed(await feedTable.find(tx, id));
      return { outcome, ...(outcome === 'failed' ? NOTHING_READ : after.last_result!), feed: after };
    });
  }

  /** Nobody watches this one, so a copy whose size is suspicious is held. */
  async refreshOnSchedule(feed: FeedRow, url: string, signal: AbortSignal): Promise<void> {
    const { db, log, egress } = this.deps;
    const fetched = await fetchCopy(feed, url, { ...egress, signal, timeoutMs: SCHEDULED_TIMEOUT_MS }).catch(
      (error: unknown): Fetched => {
        signal.throwIfAborted();
        log.error({ err: error, feed: feed.name }, 'A feed could not be read');
        return { kind: 'failed', reason: 'an internal error; see the log' };
      },
    );
    const before = factsOf(feed.copy)?.size;
    const change = fetched.kind === 'copy' && before && suspiciousChange(before, fetched.copy.facts.size);
    await db.transaction(async (tx) => {
      const row = await feedTable.lookUp(tx, { id: feed.id });
      if (row?.revision !== feed.revision) return;
      await (change ? holdCopy(tx, row, fetched.copy, change) : store(tx, SYSTEM, row, fetched));
    });
    if (change) log.warn({ feed: feed.name, change }, 'A new copy of a feed is held');
    if (fetched.kind === 'failed')
      log.warn({ feed: feed.name, reason: fetched.reason }, 'A feed was not refreshed');
  }

  accept(actor: Actor, id: number): Promise<Feed> {
    return this.change(actor, id, async (tx, row) => {
      const held = await readHeldCopy(tx, row);
      if (!held) throw conflict('nothing_held', { id: 'no copy of this feed is held' });
      await useCopy(tx, actor, row, held, 'accepted');
      return presentFeed(await feedTable.find(tx, id));
    });
  }

  /** Checks the caller's reach under the lock: the feed may have become an allow feed while its file was read. */
  private change<Result>(
    actor: Actor,
    id: number,
    work: (tx: Transaction, row: FeedRow) => Promise<Result>,
  ): Promise<Result> {
    return this.deps.db.transaction(async (tx) => {
      const row = await feedTable.find(tx, id);
      requireControl(actor, row);
      return work(tx, row);
    });
  }
}

async function store(
  tx: Transaction,
  actor: Actor,
  row: FeedRow,
  fetched: Fetched,
): Promise<Refresh['outcome']> {
  switch (fetched.kind) {
    case 'copy':
      return (await useCopy(tx, actor, row, fetched.copy, 'refreshed')) ? 'updated' : 'unchanged';
    case 'not_modified':
      await markCurrent(tx, row);
      return 'unchanged';
    case 'failed':
      await markFetchFailed(tx, row, fetched.reason, fetched.retryAfter);
      return 'failed';
  }
}
