import type { ConsumerPrincipal } from '../../api/principal/principal.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import type { Cidr } from '../../ip/cidr.js';
import type { Database } from '../../platform/database/database.js';
import { isOutage } from '../../platform/database/faults.js';
import type { TrustedNow } from '../../platform/job.js';
import { type Clock, HOUR } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { BanSet } from './ban-set.js';
import {
  type Cursor,
  type Position,
  advanced,
  cursorAt,
  earliestVersions,
  pruneCursors,
  readCursor,
  restsAt,
  writeCursor,
} from './cursors.js';
import { BanSetRenderer, renderBans, renderDeletions } from './decisions.js';
import { Filter, type FilterQuery } from './filter.js';
import { pruneLedgers } from './ledger-table.js';
import { Ledger, MEMORY_SPAN } from './ledger.js';

export const NO_CHANGES: readonly Buffer[] = [Buffer.from('{"new":[],"deleted":[]}')];
const CLOSE_LEDGER_AFTER = HOUR;

export interface Poll {
  address: string;
  /** The bouncer asks for every ban. */
  startup: boolean;
  /** It extends no ban that it holds, so one with a new end must be deleted first. */
  needsDeletionToRenew: boolean;
  query: FilterQuery;
}

/** Brings bouncers, poll by poll, to the list of their consumer's policy. */
export class DecisionStream {
  /** By policy id: only those that bouncers pull. */
  private readonly ledgers = new Map<number, { ledger: Ledger; usedAt: number }>();
  private readonly banSets = new BanSetRenderer();

  constructor(
    private readonly deps: {
      db: Database;
      clock: Clock;
      lists: LiveLists;
      blocklists: Blocklists;
      trustedNow: TrustedNow;
    },
  ) {}

  /** The JSON of `CrowdSecChanges`. */
  async poll(consumer: ConsumerPrincipal, poll: Poll): Promise<readonly Buffer[]> {
    const { address, startup } = poll;
    const { db, lists, blocklists } = this.deps;
    const { policyId, tokenId } = consumer;
    // A bouncer that boots beside the server would exit on the 503 of lists that are still loading.
    if (startup && !lists.ready) await lists.waitForLoading();
    const list = await blocklists.listOf(consumer);
    const bouncer = { tokenId, address };
    const { cursor, head } = await readCursor(db, bouncer, policyId);
    const ledger = this.ledgerOf(policyId);

    let banSet: BanSet | undefined;
    try {
      banSet = await ledger.current(list, head);
      const position: Position = [policyId, banSet.version];
      if (!restsAt(cursor, position))
        await writeCursor(db, bouncer, startup ? cursorAt(position) : advanced(cursor, position));
      else if (!startup) return NO_CHANGES;
    } catch (error) {
      // An error would make a starting bouncer exit. It gets what is on record, and the rest once writes work.
      if (!startup || !isOutage(error) || (!banSet && head === 0)) throw error;
      banSet ??= await ledger.stored();
    }
    return this.answer(policyId, banSet, cursor, poll);
  }

  /** Bounds what is kept, in memory and in the database. */
  async tidy(): Promise<void> {
    const { db, clock, trustedNow } = this.deps;
    const horizon = (await trustedNow()) - MEMORY_SPAN;
    const now = clock.now();
    this.banSets.dropStale(now);
    for (const [policyId, { ledger, usedAt }] of this.ledgers) {
      if (now - usedAt > CLOSE_LEDGER_AFTER) this.ledgers.delete(policyId);
      await ledger.compact(horizon);
    }
    await pruneCursors(db, horizon);
    await pruneLedgers(db, horizon);
  }

  private async answer(
    policyId: number,
    banSet: BanSet,
    cursor: Cursor,
    { startup, needsDeletionToRenew, query }: Poll,
  ): Promise<Buffer[]> {
    const filter = new Filter(query);
    const held = earliestVersions(cursor);
    const since = held.get(policyId) ?? Infinity;
    // A known bouncer that starts may have been killed, and left its sets behind.
    const isNew = startup && restsAt(cursor, [policyId, 0]);
    let deleted = isNew ? [] : banSet.withdrawnAfter(since);
    held.delete(policyId);
    for (const [formerId, version] of held) {
      const leftovers = await leftoversOf(await this.ledgerOf(formerId).stored(), version, banSet);
      deleted = [...new Set(deleted.concat(leftovers))];
    }
    // Several bouncers add before they delete, so a value in both arrays would end up unbanned.
    if (!needsDeletionToRenew) deleted = await withoutBanned(deleted, banSet, filter);

    const now = this.deps.clock.now();
    const added =
      startup || since === 0 || held.size > 0
        ? await this.banSets.render(banSet, filter, now)
        : await renderBans(banSet.issuedAfter(since), filter, now);
    return [
      Buffer.from('{"new":['),
      ...added,
      Buffer.from('],"deleted":['),
      ...(await renderDeletions(deleted, filter)),
      Buffer.from(']}'),
    ];
  }

  private ledgerOf(policyId: number): Ledger {
    const ledger = this.ledgers.get(policyId)?.ledger ?? new Ledger(policyId, this.deps);
    this.ledgers.set(policyId, { ledger, usedAt: this.deps.clock.now() });
    return ledger;
  }
}

/** What a bouncer may hold from its former policy, less the bans that serve the new one as they are. */
async function leftoversOf(former: BanSet, version: number, banSet: BanSet): Promise<Cidr[]> {
  const leftovers = former.withdrawnAfter(version);
  const slicer = new TimeSlicer();
  for (const { cidr, ends, scenario } of former.bansOf()) {
    const ban = banSet.banOn(cidr);
    if (ban?.ends !== ends || ban.scenario !== scenario) leftovers.push(cidr);
    if (slicer.due()) await slicer.pause();
  }
  return leftovers;
}

async function withoutBanned(cidrs: Cidr[], banSet: BanSet, filter: Filter): Promise<Cidr[]> {
  const lifted: Cidr[] = [];
  const slicer = new TimeSlicer();
  for (const cidr of cidrs) {
    const ban = banSet.banOn(cidr);
    if (!ban || !filter.admits(ban)) lifted.push(cidr);
    if (slicer.due()) await slicer.pause();
  }
  return lifted;
}
