import type { LiveLists } from '../../blocklists/live/live-lists.js';
import type { PolicyList } from '../../blocklists/live/policy-list.js';
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import { BoundedMutex } from '../../platform/bounded-mutex.js';
import type { Database } from '../../platform/database/database.js';
import { type Clock, DAY, MINUTE } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { BanSet } from './ban-set.js';
import { LONGEST_BAN } from './ban.js';
import { EVERYTHING, compare, stretchesOf } from './ledger-diff.js';
import { type LedgerRow, headVersion, pack, rowsAfter, unpack, writeRows } from './ledger-table.js';

/** Every ban made before this long ago has lapsed, so nothing older needs remembering. */
export const MEMORY_SPAN = LONGEST_BAN + DAY;
/** Time alone makes bans due for renewal, so all of them are looked at this often. */
const REVIEW_EVERY = MINUTE;
const CATCH_UP_WAIT_MS = 1000;
const WRITE_ATTEMPTS = 3;
/** What a row costs to store and to read, counted in changes. */
const ROW_WEIGHT = 10;
const MIN_WEIGHT_TO_COMPACT = 1000;

/**
 * The durable record of the bans that bouncers were given for one policy, mirrored in memory. Bouncers are
 * served from it alone. It is compared with the live list when one polls, so whatever happened to the list
 * meanwhile, on whichever process or with none running, shows as a difference then.
 */
export class Ledger {
  private banSet = new BanSet();
  /** What was last found to agree. */
  private agreed: { snapshot: Snapshot; version: number; reviewedAt: number } | undefined;
  /** Pending while the live list may be older than what another process wrote here. */
  private catchingUp: Promise<void> | undefined;
  private storedWeight = 0;
  private readonly mutex = new BoundedMutex();
  private updatesBegun = 0;
  private updatesDone = 0;

  constructor(
    private readonly policyId: number,
    private readonly deps: { db: Database; clock: Clock; lists: LiveLists },
  ) {}

  /** The ban set that agrees with the list. `head` is the stored version, as the caller has just read it. */
  current(list: PolicyList, head: number): BanSet | Promise<BanSet> {
    const { agreed, banSet } = this;
    const same = agreed?.snapshot === list.snapshot() && agreed.version === head && banSet.version === head;
    if (same && !isReviewDue(agreed, this.deps.clock.now())) return banSet;

    // All who ask during one update share the next.
    const needed = this.updatesBegun + 1;
    return this.mutex.run(async () => {
      if (this.updatesDone < needed) {
        const update = ++this.updatesBegun;
        for (let attempt = 0; attempt < WRITE_ATTEMPTS; attempt++) if (await this.update(list)) break;
        this.updatesDone = update;
      }
      return this.banSet;
    });
  }

  /** The ban set as it is stored, whatever the list says now. */
  stored(): Promise<BanSet> {
    return this.mutex.run(async () => {
      await this.follow();
      return this.banSet;
    });
  }

  /** Replaces the stored rows with one copy, once they weigh twice as much as that. Withdrawals up to `horizon` go. */
  async compact(horizon: number): Promise<void> {
    const { db } = this.deps;
    if (this.storedWeight < Math.max(2 * this.banSet.lengthOfHistory(horizon), MIN_WEIGHT_TO_COMPACT)) return;
    await this.mutex.run(async () => {
      await this.follow();
      const { version } = this.banSet;
      if (version === 0) return;
      const rows = await pack(this.banSet.history(horizon), version, true);
      await db.transaction((tx) => writeRows(tx, this.policyId, rows));
      await this.take(rows);
    });
  }

  /** False if another process wrote first. */
  private async update(list: PolicyList): Promise<boolean> {
    const { db, clock } = this.deps;
    await this.follow();
    // Comparing with a list that lags would undo what the other process wrote.
    if (this.catchingUp && !(await waitAtMost(CATCH_UP_WAIT_MS, this.catchingUp))) return true;
    this.catchingUp = undefined;

    const { banSet } = this;
    const snapshot = list.snapshot();
    const now = clock.now();
    const version = Math.max(banSet.version + 1, Math.floor(now));
    const since = this.agreed && !isReviewDue(this.agreed, now) ? this.agreed : undefined;
    const stretches = since
      ? stretchesOf(since.snapshot, snapshot, banSet.changedAfter(since.version))
      : EVERYTHING;
    const changes = await compare(snapshot, banSet, stretches, { now, version });
    if (changes.length > 0) {
      const rows = await pack(changes, version, banSet.version === 0);
      const written = await db.transaction(async (tx) => {
        if ((await headVersion(tx, this.policyId)) !== banSet.version) return false;
        await writeRows(tx, this.policyId, rows);
        return true;
      });
      if (!written) return false;
      await this.take(rows);
    }
    this.agreed = {
      snapshot,
      version: this.banSet.version,
      reviewedAt: since?.reviewedAt ?? now,
    };
    return true;
  }

  /** Reads what other processes wrote. */
  private async follow(): Promise<void> {
    const { db, lists } = this.deps;
    const head = await headVersion(db, this.policyId);
    if (head === this.banSet.version) return;
    // The ledger was pruned, or the database was put back to an earlier state.
    if (head < this.banSet.version) {
      this.banSet = new BanSet();
      this.agreed = undefined;
    }
    const rows = await rowsAfter(db, this.policyId, this.banSet.version);
    if (rows.some(({ startsOver }) => startsOver)) this.agreed = undefined;
    this.catchingUp = lists.follower.catchUp();
    await this.take(rows);
  }

  private async take(rows: LedgerRow[]): Promise<void> {
    if (rows.length === 0) return;
    const slicer = new TimeSlicer();
    let banSet = this.banSet.next();
    for (const row of rows) {
      if (row.startsOver) {
        banSet = new BanSet();
        this.storedWeight = 0;
      }
      const changes = unpack(row);
      for (const change of changes) {
        banSet.apply(change);
        if (slicer.due()) await slicer.pause();
      }
      banSet.version = row.version;
      this.storedWeight += changes.length + ROW_WEIGHT;
    }
    this.banSet = banSet;
  }
}

/** The clock may have been set back since. */
function isReviewDue({ reviewedAt }: { reviewedAt: number }, now: number): boolean {
  return Math.abs(now - reviewedAt) >= REVIEW_EVERY;
}
