// Address ids only grow and commit in order, so two numbers say what is left to do:
//
//     1 ........ stale_through_id ........ done_through_id ........ the last id
//     |-- by an older file --|------ current ------|------ new ------|
import { addressFromBytes } from '../../ip/address.js';
import type { Database } from '../../platform/database/database.js';
import { lastId } from '../../platform/database/sequences.js';
import type { Value } from '../../platform/database/sql.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { type Job, JobFailure, type RunContext } from '../../platform/job.js';
import type { Settings } from '../../platform/settings/settings.js';
import { HOUR } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { AddressRow, Enrichment } from '../address-table.js';
import { GeoFile } from './geo-file.js';
import { GEO_KINDS, type GeoKind } from './kinds.js';

const ADDRESSES_PER_STEP = 500;

interface Progress {
  fingerprint: string;
  done_through_id: number;
  stale_through_id: number;
  last_address_id: number;
}

export class Enricher implements Job {
  readonly name = 'enrich-pending';
  readonly description =
    'Looks up the country and network of new addresses, and of all when a GeoIP file changes.';
  readonly intervalMs = HOUR;
  private readonly files: GeoFile[];
  /** The fingerprint of the files that this process last worked with. */
  private adopted: string | undefined;

  constructor(
    private readonly db: Database,
    settings: Pick<Settings, GeoKind['setting']>,
  ) {
    this.files = GEO_KINDS.flatMap((kind) => {
      const path = settings[kind.setting];
      return path === undefined ? [] : new GeoFile(kind, path);
    });
  }

  async hasWork(): Promise<boolean> {
    for (const file of this.files) if (await file.hasChanged()) return true;
    if (this.loaded.length === 0) return false;
    const { done_through_id, stale_through_id, last_address_id } = await readProgress(this.db);
    return done_through_id < last_address_id || stale_through_id > 0;
  }

  async run({ stepped }: RunContext): Promise<void> {
    for (let more = true; more;) {
      for (const file of this.files) await file.loadIfChanged();
      if (this.loaded.length === 0) break;
      await this.adoptFiles();
      const { addresses, full } = await this.step();
      more = full;
      await stepped(addresses);
    }
    const problems = this.files.flatMap(({ problem }) => problem ?? []);
    if (problems.length > 0) throw new JobFailure(problems.join('; '));
  }

  private get loaded(): GeoFile[] {
    return this.files.filter(({ fingerprint }) => fingerprint !== undefined);
  }

  /** Marks every address stale once for each change, so that replicas whose files differ do not take turns for ever. */
  private async adoptFiles(): Promise<void> {
    const fingerprint = this.loaded.map((file) => file.fingerprint).join();
    if (fingerprint === this.adopted) return;
    await this.db.transaction(async (tx) => {
      if (this.adopted === undefined && (await readProgress(tx)).fingerprint === fingerprint) return;
      const last = tx.lastId('address');
      await tx
        .knex('enrichment_progress')
        .update({ fingerprint, done_through_id: last, stale_through_id: last });
    });
    this.adopted = fingerprint;
  }

  /** Some new addresses, and the newest of the stale ones. The look-ups happen outside the write lock. */
  private async step(): Promise<{ addresses: number; full: boolean }> {
    const { done_through_id: done, stale_through_id: stale, last_address_id } = await readProgress(this.db);
    const nextDone = Math.min(last_address_id, done + ADDRESSES_PER_STEP);
    const nextStale = Math.max(0, stale - ADDRESSES_PER_STEP);
    const addresses = nextDone - done + stale - nextStale;
    if (addresses === 0) return { addresses, full: false };

    const changes = [...(await this.changesIn(done, nextDone)), ...(await this.changesIn(nextStale, stale))];
    await this.db.transaction(async (tx) => {
      // A replica that took over a lapsed lease may have moved on, or started afresh.
      const current = await readProgress(tx);
      if (current.done_through_id !== done || current.stale_through_id !== stale) return;
      await this.store(tx, changes);
      await tx.knex('enrichment_progress').update({ done_through_id: nextDone, stale_through_id: nextStale });
    });
    return { addresses, full: nextDone < last_address_id || nextStale > 0 };
  }

  private get columns(): GeoKind['columns'] {
    return this.loaded.flatMap(({ kind }) => kind.columns);
  }

  private async changesIn(afterId: number, throughId: number): Promise<Value[][]> {
    const rows = await this.db.sql.rows<Pick<AddressRow, 'id' | 'ip_bin'> & Partial<Enrichment>>(
      `SELECT id, ip_bin, ${this.columns.join()} FROM addresses WHERE id > ? AND id <= ?`,
      [afterId, throughId],
    );
    const changes: Value[][] = [];
    const { loaded: files, columns } = this;
    const slicer = new TimeSlicer();
    for (const row of rows) {
      const found = files.flatMap((file) => file.lookUp(addressFromBytes(row.ip_bin)));
      if (found.some((value, index) => value !== row[columns[index]!]))
        changes.push([row.id, row.ip_bin, 0, ...found]);
      if (slicer.due()) await slicer.pause();
    }
    return changes;
  }

  /** Every row exists: the insert is one statement that updates many, and its `score` is never used. */
  private store(tx: Transaction, changes: Value[][]): Promise<void> {
    const { columns } = this;
    return tx.sql.insert('addresses', ['id', 'ip_bin', 'score', ...columns], changes, {
      key: ['id'],
      replace: columns,
    });
  }
}

async function readProgress(from: Queryable): Promise<Progress> {
  const progress = await from.sql.one<Omit<Progress, 'last_address_id'>>(
    'SELECT fingerprint, done_through_id, stale_through_id FROM enrichment_progress',
  );
  return { ...progress, last_address_id: await lastId(from, 'address') };
}
