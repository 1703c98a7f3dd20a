import { CidrMap } from '../../ip/cidr-map.js';
import type { Cidr } from '../../ip/cidr.js';
import type { Cidrs } from './enforced-list.js';

/** Takes a third of a `Set`'s memory, and gives its CIDRs sorted, not oldest first. */
export class PackedCidrs implements Cidrs {
  private readonly map = new CidrMap();

  get size(): number {
    return this.map.size;
  }

  has(cidr: Cidr): boolean {
    return this.map.get(cidr) !== undefined;
  }

  add(cidr: Cidr): this {
    this.map.set(cidr, Infinity);
    return this;
  }

  delete(cidr: Cidr): boolean {
    return this.map.delete(cidr);
  }

  *[Symbol.iterator](): Iterator<Cidr> {
    for (const scan = this.map.scan(); scan.cidr !== undefined; scan.next()) yield scan.cidr;
  }
}
