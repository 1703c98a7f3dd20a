import type { Family } from './address.js';
import { type Cidr, compareCidrs, covers, endOf, familyOfCidr } from './cidr.js';

/** A few fixed CIDRs, for asking of every entry of a large list whether it touches one. That costs one bisection. */
export class CidrSet {
  /** Sorted and disjoint. The families are kept apart, so that a number is never compared with a bigint. */
  private readonly members: Record<Family, Cidr[]> = { 4: [], 6: [] };
  private readonly ends: Record<Family, Cidr[]> = { 4: [], 6: [] };

  constructor(cidrs: readonly Cidr[]) {
    // Not `toSorted`, which the agent's Node 18 lacks.
    for (const cidr of [...cidrs].sort(compareCidrs)) {
      const family = familyOfCidr(cidr);
      const last = this.members[family].at(-1);
      if (last !== undefined && covers(last, cidr)) continue;
      this.members[family].push(cidr);
      this.ends[family].push(endOf(cidr));
    }
  }

  overlaps(cidr: Cidr): boolean {
    const member = this.members[familyOfCidr(cidr)][this.firstEndingAfter(cidr)];
    return member !== undefined && member < endOf(cidr);
  }

  /** The one member that covers `cidr`, or all those inside it. */
  overlapping(cidr: Cidr): Cidr[] {
    const end = endOf(cidr);
    return this.members[familyOfCidr(cidr)]
      .slice(this.firstEndingAfter(cidr))
      .filter((member) => member < end);
  }

  private firstEndingAfter(cidr: Cidr): number {
    const ends = this.ends[familyOfCidr(cidr)];
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle]! <= cidr) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
