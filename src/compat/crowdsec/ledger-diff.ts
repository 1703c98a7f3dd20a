// What must be written to a ledger so that it agrees with the live list.
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import { END } from '../../ip/cidr-map.js';
import { type Cidr, compareCidrs } from '../../ip/cidr.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { BanSet, Change } from './ban-set.js';
import { endOfBan, needsReplacing, scenarioOf } from './ban.js';

/** The CIDRs from one to another, both included. */
export type Stretch = [first: Cidr, last: Cidr];

export const EVERYTHING: Stretch[] = [[0, END]];

/** Disjoint stretches, in order, that hold these CIDRs and every page that the snapshots do not share. */
export function stretchesOf(before: Snapshot, after: Snapshot, cidrs: Cidr[]): Stretch[] {
  const unshared = new Set(before.map.pages);
  for (const page of after.map.pages) if (!unshared.delete(page)) unshared.add(page);
  const stretches = [
    ...[...unshared].map((page): Stretch => [page.cidrs[0]!, page.cidrs[page.size - 1]!]),
    ...cidrs.map((cidr): Stretch => [cidr, cidr]),
  ].sort(([a], [b]) => compareCidrs(a, b));

  const merged: Stretch[] = [];
  for (const stretch of stretches) {
    const previous = merged.at(-1);
    if (!previous || stretch[0] > previous[1]) merged.push(stretch);
    else if (stretch[1] > previous[1]) previous[1] = stretch[1];
  }
  return merged;
}

/** Walks the entries and the bans side by side. A ban that is replaced is withdrawn first. */
export async function compare(
  snapshot: Snapshot,
  banSet: BanSet,
  stretches: readonly Stretch[],
  { now, version }: { now: number; version: number },
): Promise<Change[]> {
  const changes: Change[] = [];
  const scenarios: string[] = [];
  const slicer = new TimeSlicer();
  for (const [first, last] of stretches) {
    const end = last === END ? END : typeof last === 'number' ? last + 1 : last + 1n;
    const entry = snapshot.map.scan(first, end);
    const ban = banSet.bans.scan(first, end);
    while (entry.cidr !== undefined || ban.cidr !== undefined) {
      const { cidr, until, tag } = entry;
      if (cidr === undefined || (ban.cidr !== undefined && ban.cidr < cidr)) {
        changes.push({ cidr: ban.cidr!, version });
        ban.next();
      } else {
        const scenario = (scenarios[tag] ??= scenarioOf(snapshot.origins.at(tag)));
        const held = ban.cidr === cidr;
        if (!held || banSet.scenarios[ban.tag] !== scenario || needsReplacing(cidr, ban.until, until, now)) {
          if (held) changes.push({ cidr, version });
          changes.push({ cidr, ends: endOfBan(cidr, until, now), scenario, version });
        }
        if (held) ban.next();
        entry.next();
      }
      if (slicer.due()) await slicer.pause();
    }
  }
  return changes;
}
