import { type Address, addressFromBytes, addressToBytes, formatAddress } from '../../ip/address.js';
import type { Value } from '../../platform/database/sql.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { upsertAddresses } from '../address-table.js';
import { type CategoryFacts, readCategories } from '../category-table.js';
import { type ScoredCategory, talliesFromReports, withoutExpired } from './report-sums.js';
import {
  type ScoreChange,
  type ScoreRow,
  TALLY_SELECT,
  deleteScore,
  tallyFromRow,
  tallyToValues,
  upsertScores,
} from './score-table.js';
import { type Tally, type WeightedReport, combine, isExactAt, projected, tallyOf } from './tally.js';

/** An address with its tallies, by category id. */
export interface ScoredAddress {
  readonly id: number;
  readonly address: Address;
  readonly bytes: Buffer;
  readonly tallies: Map<number, Tally>;
  lastReportAt: number | null;
}

/** Keeps a row of `changes` small enough to parse without a pause. */
const SCORES_PER_CHANGE = 500;

/** An address with one of its scores, or with none. */
type JoinedRow = { id: number; ip_bin: Buffer; last_report_at: number | null } & (
  Omit<ScoreRow, 'address_id'> | { category_id: null }
);

const JOINED = `SELECT a.id, a.ip_bin, a.last_report_at, s.category_id, ${TALLY_SELECT}
  FROM addresses a LEFT JOIN ip_scores s ON s.address_id = a.id`;

/** The scores of some addresses: read together, changed in memory, and written back together. */
export class ScoreBatch {
  readonly addresses = new Map<Address, ScoredAddress>();
  private readonly changed = new Map<ScoredAddress, number[]>();

  constructor(
    private readonly from: Queryable,
    readonly categories: ReadonlyMap<number, CategoryFacts>,
    private readonly now: number,
  ) {}

  static async open(from: Queryable, now: number): Promise<ScoreBatch> {
    return new ScoreBatch(from, await readCategories(from), now);
  }

  async loadAddresses(addresses: Iterable<Address>): Promise<void> {
    const keys = [...new Set(addresses)].map(addressToBytes);
    this.take(await this.from.sql.rowsIn<JoinedRow>(`${JOINED} WHERE a.ip_bin IN (?)`, [], keys));
  }

  async loadIds(ids: Iterable<number>): Promise<void> {
    this.take(await this.from.sql.rowsIn<JoinedRow>(`${JOINED} WHERE a.id IN (?)`, [], [...new Set(ids)]));
  }

  /** The entry of an address that was asked for with `loadAddresses`. One that was never seen is made. */
  entryOf(tx: Transaction, address: Address): ScoredAddress {
    let entry = this.addresses.get(address);
    if (!entry) {
      const id = tx.nextId('address');
      entry = { id, address, bytes: addressToBytes(address), tallies: new Map(), lastReportAt: null };
      this.addresses.set(address, entry);
      this.changed.set(entry, []);
    }
    return entry;
  }

  /** Makes every tally exact for now, by reading the reports that have left it, or all if its decay changed. */
  async bringUpToDate(): Promise<void> {
    for (const entry of this.addresses.values()) {
      for (const [categoryId, tally] of entry.tallies) {
        const category = this.categories.get(categoryId)!;
        if (isExactAt(tally, category.decay, this.now)) continue;
        if (tally.version !== category.decay.version) await this.recompute(category, [entry]);
        else
          this.put(entry, categoryId, await withoutExpired(this.from, category, entry.id, tally, this.now));
      }
    }
  }

  /** Replaces the tallies of a category with the plain sum. */
  async recompute(category: ScoredCategory, entries: ScoredAddress[]): Promise<void> {
    const ids = entries.map(({ id }) => id);
    const tallies = await talliesFromReports(this.from, category, ids, this.now);
    for (const entry of entries) this.put(entry, category.id, tallies.get(entry.id));
  }

  /** The same for every category. */
  async recomputeAll(entries: ScoredAddress[]): Promise<void> {
    const ids = entries.map(({ id }) => id);
    for (const category of this.categories.values()) {
      const tallies = await talliesFromReports(this.from, category, ids, this.now);
      for (const entry of entries) {
        const tally = tallies.get(entry.id);
        if (tally || entry.tallies.has(category.id)) this.put(entry, category.id, tally);
      }
    }
  }

  /** Adds a report. The batch must be up to date. */
  add(entry: ScoredAddress, category: ScoredCategory, report: WeightedReport): void {
    const { id, decay } = category;
    this.noteReport(entry, report.observedAt);
    if (!this.wouldCount(category, report)) return;
    this.put(entry, id, combine(entry.tallies.get(id), tallyOf(report, decay, this.now), decay));
  }

  /** Keeps the time of the address's last report, whether or not that counts. */
  noteReport(entry: ScoredAddress, observedAt: number): void {
    entry.lastReportAt = Math.max(entry.lastReportAt ?? observedAt, observedAt);
    if (!this.changed.has(entry)) this.changed.set(entry, []);
  }

  wouldCount({ decay }: ScoredCategory, report: Omit<WeightedReport, 'reporterId'>): boolean {
    return report.weight > 0 && this.now - report.observedAt < decay.lifetime;
  }

  put(entry: ScoredAddress, categoryId: number, tally: Tally | undefined): void {
    if (tally) entry.tallies.set(categoryId, tally);
    else entry.tallies.delete(categoryId);
    const categoryIds = this.changed.get(entry);
    if (!categoryIds) this.changed.set(entry, [categoryId]);
    else if (!categoryIds.includes(categoryId)) categoryIds.push(categoryId);
  }

  /** The score of a tally at this moment. It is exact once the batch is up to date. */
  scoreOf(categoryId: number, tally: Tally): number {
    return Math.max(
      0,
      projected(tally, this.categories.get(categoryId)!.decay, Math.max(this.now, tally.scoredAt)),
    );
  }

  topScoreOf(entry: ScoredAddress): number {
    let top = 0;
    for (const [categoryId, tally] of entry.tallies) top = Math.max(top, this.scoreOf(categoryId, tally));
    return top;
  }

  /** Writes what changed. Without a topic nothing is announced: for rewrites that move no entry on any list. */
  async save(tx: Transaction, topic?: 'reports' | 'rescored'): Promise<void> {
    const addressRows: Value[][] = [];
    const scoreRows: Value[][] = [];
    const announced: ScoreChange[] = [];
    for (const [entry, categoryIds] of this.changed) {
      addressRows.push([entry.id, entry.bytes, this.topScoreOf(entry), entry.lastReportAt]);
      const ip = formatAddress(entry.address);
      for (const categoryId of categoryIds) {
        const tally = entry.tallies.get(categoryId);
        if (tally) {
          const values = tallyToValues(tally);
          scoreRows.push([entry.id, categoryId, entry.bytes, ip, ...values]);
          announced.push([ip, categoryId, ...values]);
        } else {
          await deleteScore(tx, entry.id, categoryId);
          announced.push([ip, categoryId]);
        }
      }
    }
    await upsertAddresses(tx, addressRows);
    await upsertScores(tx, scoreRows);
    for (let start = 0; topic && start < announced.length; start += SCORES_PER_CHANGE) {
      tx.announce(topic, announced.slice(start, start + SCORES_PER_CHANGE));
    }
    this.changed.clear();
  }

  private take(rows: JoinedRow[]): void {
    for (const row of rows) {
      const { id, ip_bin: bytes, last_report_at: lastReportAt } = row;
      const address = addressFromBytes(bytes);
      const entry = this.addresses.get(address) ?? { id, address, bytes, tallies: new Map(), lastReportAt };
      this.addresses.set(address, entry);
      if (row.category_id !== null) entry.tallies.set(row.category_id, tallyFromRow(row));
    }
  }
}
