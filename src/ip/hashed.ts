// V8 hashes a bigint by its low 64 bits, which most IPv6 networks share, so a Map of 30,000 /64s takes seconds to
// fill. These key a bigint by its text. Use them wherever the number of CIDRs has no small bound.
import type { Cidr } from './cidr.js';

function keyOf(cidr: Cidr): number | string {
  return typeof cidr === 'number' ? cidr : cidr.toString(32);
}

/** Keeps the order of insertion, as a Map does. */
export class HashedMap<Value> implements Iterable<readonly [Cidr, Value]> {
  private readonly entries = new Map<number | string, readonly [Cidr, Value]>();

  get(cidr: Cidr): Value | undefined {
    return this.entries.get(keyOf(cidr))?.[1];
  }

  has(cidr: Cidr): boolean {
    return this.entries.has(keyOf(cidr));
  }

  set(cidr: Cidr, value: Value): void {
    this.entries.set(keyOf(cidr), [cidr, value]);
  }

  delete(cidr: Cidr): boolean {
    return this.entries.delete(keyOf(cidr));
  }

  [Symbol.iterator](): Iterator<readonly [Cidr, Value]> {
    return this.entries.values();
  }
}

/** Keeps the order of insertion, as a Set does. */
export class HashedSet implements Iterable<Cidr> {
  private readonly cidrs = new Map<number | string, Cidr>();

  constructor(cidrs: Iterable<Cidr> = []) {
    for (const cidr of cidrs) this.add(cidr);
  }

  get size(): number {
    return this.cidrs.size;
  }

  has(cidr: Cidr): boolean {
    return this.cidrs.has(keyOf(cidr));
  }

  add(cidr: Cidr): this {
    this.cidrs.set(keyOf(cidr), cidr);
    return this;
  }

  delete(cidr: Cidr): boolean {
    return this.cidrs.delete(keyOf(cidr));
  }

  [Symbol.iterator](): Iterator<Cidr> {
    return this.cidrs.values();
  }
}
