import type { Address } from '../../ip/address.js';
import { type Cidr, cidrsOf, covers, hostCidr, rangeOf } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { RangeSet } from '../../ip/range-set.js';

/** The server's list, less the addresses that must stay reachable. */
export class EnforcedList {
  private listed = new Set<Cidr>();
  private exemptHosts: Cidr[] = [];
  private exemptRanges = RangeSet.of([]);

  /** What the target should hold, oldest first. */
  entries(): Cidr[] {
    const entries: Cidr[] = [];
    for (const cidr of this.listed) entries.push(...this.partsOf(cidr));
    return entries;
  }

  /** What is left of a listed entry. */
  partsOf(cidr: Cidr): Cidr[] {
    return this.exemptHosts.some((host) => covers(cidr, host))
      ? this.exemptRanges.cutFrom(rangeOf(cidr)).flatMap(cidrsOf)
      : [cidr];
  }

  /** The exempt addresses that the server lists. */
  exemptAndListed(): Cidr[] {
    const found = new Set<Cidr>();
    for (const cidr of this.listed)
      for (const host of this.exemptHosts) if (covers(cidr, host)) found.add(host);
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
    const hosts = addresses.map(hostCidr);
    const { added, removed } = difference(this.exemptHosts, hosts);
    const changed = [...added, ...removed];
    if (changed.length === 0) return { added, removed };

    const touched = [...this.listed].filter((cidr) => changed.some((host) => covers(cidr, host)));
    const before = this.allPartsOf(touched);
    this.exemptHosts = hosts;
    this.exemptRanges = RangeSet.of(hosts.map(rangeOf));
    return difference(before, this.allPartsOf(touched));
  }

  private allPartsOf(cidrs: Cidr[]): Cidr[] {
    return cidrs.flatMap((cidr) => this.partsOf(cidr));
  }
}

function difference(before: Cidr[], after: Cidr[]): Delta {
  const removed = new Set(before);
  const added = after.filter((cidr) => !removed.delete(cidr));
  return { added, removed: [...removed] };
}
