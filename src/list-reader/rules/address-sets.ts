import type { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { Reading } from '../entry.js';
import type { Line } from '../line-window.js';
import type { Tally } from '../tally.js';
import { type Ruling, verdictOfName } from '../verdict.js';
import type { RuleList } from './rule-list.js';

export interface Member {
  readonly reading: Reading;
  readonly line: Line;
  /** What the member says for itself, as in a verdict map. */
  readonly ruling?: Ruling;
}

export interface AddressSet {
  readonly name?: string;
  members: Member[];
}

export const REMOVED: Ruling = { unknown: 'a later line removes it' };

/** For a set that no rule explains. `hasOtherList`: it has rules, or a set named as blocked. */
export function rulingOfUnusedSet(name: string, hasOtherList: boolean): Ruling {
  return (
    verdictOfName(name) ??
    (hasOtherList ? { unknown: `nothing in the file says that "${name}" is blocked` } : 'listed')
  );
}

/** Where several sets are read though nothing says what they are for, says which. Twins for IPv4 and IPv6 are one. */
export function warnOfUnexplainedSets(sets: AddressSet[], tally: Tally): void {
  const unexplained = sets.filter(({ name = '' }) => verdictOfName(name) === undefined);
  const names = unexplained.map(({ name = '' }) => name);
  if (new Set(names.map((name) => name.replace(/[_-]?(?:ip)?v?[46]/gi, ''))).size > 1)
    tally.warn(
      unexplained[0]!.members[0]!.line,
      `all of these sets are read: ${names.slice(0, 20).join(', ')}`,
    );
}

/** A firewall's sets of addresses. A set means what the rules do with it, or else what its name says. */
export class AddressSets {
  private readonly named = new Map<string, AddressSet>();
  private readonly uses = new Map<AddressSet, Set<string>>();
  /** Why a rule that uses the set gave it no verdict. It counts if no other rule gives one. */
  private readonly doubts = new Map<AddressSet, Ruling>();

  constructor(private readonly tally: Tally) {}

  /** Sets of one name in different tables have different keys. */
  get(name: string, key = name): AddressSet {
    let set = this.named.get(key);
    if (!set) {
      this.tally.hold('rules and blocks');
      set = { name, members: [] };
      this.named.set(key, set);
    }
    return set;
  }

  add(set: AddressSet, member: Member): void {
    this.tally.hold('set members');
    set.members.push(member);
  }

  /** Empties the sets whose keys match. */
  flush(matches: (key: string) => boolean): void {
    for (const [key, { members }] of this.named)
      if (matches(key))
        for (const { reading, line } of members.splice(0)) this.tally.add(reading, line, REMOVED);
  }

  /** Copies the members of `part`, which is from then on read as a part of `set` and not for itself. */
  include(set: AddressSet, part: AddressSet): void {
    for (const member of part.members) this.add(set, member);
    if (!this.uses.has(part)) this.uses.set(part, new Set());
  }

  /** A set is read once for each verdict, however many rules name it. */
  async use(
    set: AddressSet,
    ruling: Ruling,
    { list, isWeak }: { list: RuleList; isWeak: boolean },
    slicer: TimeSlicer,
  ): Promise<void> {
    if (set.name !== undefined) {
      if (typeof ruling === 'object') return void this.doubts.set(set, ruling);
      const uses = this.uses.get(set) ?? new Set();
      if (uses.has(ruling)) return;
      this.uses.set(set, uses.add(ruling));
    }
    for (const { reading, line, ruling: own } of set.members) {
      // A rule that only logs or counts decides nothing, so it takes nothing from a later one.
      if (typeof ruling === 'object') this.tally.add(reading, line, ruling);
      else if (own === 'inactive') this.tally.add(reading, line, own);
      else list.add(reading, line, own ?? ruling, isWeak);
      if (slicer.due()) await slicer.pause();
    }
  }

  /** Reads the sets that no rule gave a verdict. One whose name says nothing is the list only where no other is. */
  async finish(hasRules: boolean, slicer: TimeSlicer): Promise<void> {
    const unused = [...this.named.values()].filter((set) => !this.uses.has(set) && set.members.length > 0);
    const hasOtherList = hasRules || unused.some(({ name = '' }) => verdictOfName(name) === 'block');
    if (!hasOtherList) warnOfUnexplainedSets(unused, this.tally);
    for (const set of unused) {
      const { name = '', members } = set;
      const ruling = this.doubts.get(set) ?? rulingOfUnusedSet(name, hasOtherList);
      for (const { reading, line, ruling: own } of members) {
        this.tally.add(reading, line, own ?? ruling);
        if (slicer.due()) await slicer.pause();
      }
    }
  }
}
