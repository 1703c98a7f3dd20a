import type { Address } from '../../ip/address.js';
import { CidrSet } from '../../ip/cidr-set.js';
import { type Cidr, cidrsOf, hostCidr, rangeOf } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { HashedSet } from '../../ip/hashed.js';
import { RangeSet } from '../../ip/range-set.js';

export interface Cidrs extends Iterable<Cidr>, Pick<Set<Cidr>, 'size' | 'has' | 'delete'> {
  add(cidr: Cidr): this;
}

/** The server's list, less the addresses that must stay reachable. */
export class EnforcedList {
  private exemptHosts: Cidr[] = [];
  private exemptSet = new CidrSet([]);
  private exemptRanges = RangeSet.of([]);

  constructor(private readonly listed: Cidrs = new HashedSet()) {}

  /** How many entries the server lists. */
  get size(): number {
    return this.listed.size;
  }

  /** What the target should hold: by default, oldest first. */
  entries(): Cidr[] {
    const entries: Cidr[] = [];
    for (const cidr of this.listed) entries.push(...this.partsOf(cidr));
    return entries;
  }

  /** What is left of a listed entry. */
  partsOf(cidr: Cidr): Cidr[] {
    return this.exemptSet.overlaps(cidr) ? this.exemptRanges.cutFrom(rangeOf(cidr)).flatMap(cidrsOf) : [cidr];
  }

  /** The exempt addresses that the server lists. */
  exemptAndListed(): Cidr[] {
    const found = new Set<Cidr>();
    for (const cidr of this.listed)
      if (this.exemptSet.overlaps(cidr)) for (const host of this.exemptSet.overlapping(cidr)) found.add(host);
    return [...found];
  }

  /** Takes the server's whole list, and answers the change of `entries`. */
  reset(listed: Cidr[]): Delta {
    return this.apply(difference([...this.listed], listed));
  }

  /** Applies a change of the server's list, and answers the change of `entries`. */
  apply({ added, removed }: Delta): Delta {
    const before = removed.filter((cidr) => this.listed.delete(cidr));
    const after = added.filter((cidr) => !this.listed.has(cidr) && this.listed.add(cidr));
    return difference(this.allPartsOf(before), this.allPartsOf(after));
  }

  /** Exempts these addresses and no others, and answers the change of `entries`. */
  setExempt(addresses: readonly Address[]): Delta {
    const hosts = [...new Set(addresses)].map(hostCidr);
    const { added, removed } = difference(this.exemptHosts, hosts);
    const changed = [...added, ...removed];
    if (changed.length === 0) return { added, removed };

    const changedSet = new CidrSet(changed);
    const touched = [...this.listed].filter((cidr) => changedSet.overlaps(cidr));
    const before = this.allPartsOf(touched);
    this.exemptHosts = hosts;
    this.exemptSet = new CidrSet(hosts);
    this.exemptRanges = RangeSet.of(hosts.map(rangeOf));
    return difference(before, this.allPartsOf(touched));
  }

  private allPartsOf(cidrs: Cidr[]): Cidr[] {
    return cidrs.flatMap((cidr) => this.partsOf(cidr));
  }
}

function difference(before: Cidr[], after: Cidr[]): Delta {
  const removed = new HashedSet(before);
  const added = after.filter((cidr) => !removed.delete(cidr));
  return { added, removed: [...removed] };
}
