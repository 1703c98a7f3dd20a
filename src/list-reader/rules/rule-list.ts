import { type Family, familyOf } from '../../ip/address.js';
import { type Cidr, cidrsOf, compareCidrs, prefixOf, rangeOf } from '../../ip/cidr.js';
import { type Range, RangeSet } from '../../ip/range-set.js';
import type { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type Entry, type Reading, cidrsOfEntry, isEverything, rangeOfEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { sortInSlices } from '../sort-cidrs.js';
import { type Tally, negated } from '../tally.js';
import { type Ruling, blocks } from '../verdict.js';

interface Rule {
  readonly entry: Entry;
  readonly line: Line;
  readonly ruling: Ruling;
  readonly isBlock: boolean;
  /** It gives way to the other rules, wherever they stand. */
  readonly isWeak: boolean;
  /** The stretches for which it is the rule that decides. */
  won?: Range[];
}

/** One CIDR of a rule. Where claims overlap, the lowest rank decides. */
interface Claim {
  readonly cidr: Cidr;
  readonly rank: number;
  readonly rule: Rule;
}

const NO_EFFECT = 'has no effect: other rules decide all of its addresses';

/** Rules of which one decides for each address: the first that matches it, or the narrowest. */
export class RuleList {
  private readonly rules: Rule[] = [];
  /** By family, whether the rule for every address, once there is one, blocks. */
  private readonly defaults = new Map<Family, boolean>();

  constructor(
    private readonly tally: Tally,
    public precedence: 'first' | 'narrowest' = 'first',
  ) {}

  add(reading: Reading, line: Line, ruling: Ruling, isWeak = false): void {
    if (typeof reading === 'string') return void this.tally.reject(line, reading);
    const isBlock = blocks(typeof reading === 'object' && reading.isNegated ? negated(ruling) : ruling);
    if (isEverything(reading)) {
      this.close(familyOfEntry(reading), isBlock);
      this.tally.add(reading, line, ruling);
    } else if (this.defaults.size > 0 && this.defaults.get(familyOfEntry(reading)) === !isBlock) {
      this.tally.warn(line, NO_EFFECT);
    } else {
      this.tally.hold('ordered entries');
      this.rules.push({ entry: reading, line, ruling, isBlock, isWeak });
    }
  }

  /** A rule such as `allow all`, after which no rule of the other kind is reached. */
  addDefault(isBlock: boolean): void {
    this.close(4, isBlock);
    this.close(6, isBlock);
  }

  /** Hands each rule to the tally, less what rules of the other kind take from it. */
  async finish(slicer: TimeSlicer): Promise<void> {
    const { rules, tally } = this;
    const isMixed = rules.some(({ isBlock }) => isBlock !== rules[0]!.isBlock);
    const decided = isMixed ? await decide(await this.claims(slicer), slicer) : undefined;
    for (const { entry, line, ruling, isBlock, won } of rules) {
      if (slicer.due()) await slicer.pause();
      const others = isBlock ? decided?.spared : decided?.blocked;
      if (typeof ruling === 'object' || !others?.overlaps(rangeOfEntry(entry)))
        tally.add(entry, line, ruling);
      else if (!won) tally.warn(line, NO_EFFECT);
      else {
        const parts: Cidr[] = [];
        for (const range of won) {
          tally.checkRoomFor(parts.push(...cidrsOf(range)));
          if (slicer.due()) await slicer.pause();
        }
        tally.add(entry, line, ruling, parts);
      }
    }
  }

  private close(family: Family, isBlock: boolean): void {
    if (this.precedence === 'first' && !this.defaults.has(family)) this.defaults.set(family, isBlock);
  }

  private async claims(slicer: TimeSlicer): Promise<Claim[]> {
    const claims: Claim[] = [];
    for (const [position, rule] of this.rules.entries()) {
      for (const cidr of cidrsOfEntry(rule.entry)) {
        // Of two that are equally narrow, the one that does not block decides.
        const rank =
          this.precedence === 'first'
            ? position + (rule.isWeak ? this.rules.length : 0)
            : Number(rule.isBlock) - 2 * prefixOf(cidr);
        this.tally.checkRoomFor(claims.push({ cidr, rank, rule }));
      }
      if (slicer.due()) await slicer.pause();
    }
    return sortInSlices(claims, (a, b) => compareCidrs(a.cidr, b.cidr), slicer);
  }
}

/** One pass over the sorted claims. CIDRs nest or lie apart, so those that cover an address form a stack. */
async function decide(claims: Claim[], slicer: TimeSlicer): Promise<Record<'blocked' | 'spared', RangeSet>> {
  const blocked: Range[] = [];
  const spared: Range[] = [];
  const stack: { last: bigint; claim: Claim }[] = [];
  let next = 0n;
  const award = ({ rule }: Claim, last: bigint): void => {
    if (next > last) return;
    const range = { first: next, last };
    (rule.won ??= []).push(range);
    (rule.isBlock ? blocked : spared).push(range);
    next = last + 1n;
  };
  const closeBefore = (address?: bigint): void => {
    for (let top = stack.at(-1); top && (address === undefined || top.last < address); top = stack.at(-1)) {
      award(top.claim, top.last);
      stack.pop();
    }
  };
  for (const claim of claims) {
    if (slicer.due()) await slicer.pause();
    const { first, last } = rangeOf(claim.cidr);
    closeBefore(first);
    const outer = stack.at(-1)?.claim;
    if (outer && outer.rank <= claim.rank) continue;
    if (outer) award(outer, first - 1n);
    next = first;
    stack.push({ last, claim });
  }
  closeBefore();
  return { blocked: RangeSet.of(blocked), spared: RangeSet.of(spared) };
}

function familyOfEntry(entry: Entry): Family {
  return familyOf(rangeOfEntry(entry).first);
}
