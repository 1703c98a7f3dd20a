import type { Family } from './address.js';
import { type Cidr, familyOfCidr } from './cidr.js';

export const PAGE_CAPACITY = 1024;

interface Column<Item> {
  [index: number]: Item;
  copyWithin(target: number, start: number, end: number): unknown;
}

/** A sorted run of entries of one family, in columns: a million IPv4 entries cost the garbage collector nothing. */
export class Page {
  readonly cidrs: Column<Cidr>;
  readonly untils = new Float64Array(PAGE_CAPACITY);
  readonly tags: Uint32Array | undefined;
  size = 0;
  /** No entry ends before this. */
  earliest = Infinity;
  /** A frozen page is shared with a snapshot, and never changes again. */
  frozen = false;

  constructor(
    readonly family: Family,
    tagged: boolean,
  ) {
    this.cidrs = family === 4 ? new Float64Array(PAGE_CAPACITY) : Array<Cidr>(PAGE_CAPACITY).fill(0n);
    this.tags = tagged ? new Uint32Array(PAGE_CAPACITY) : undefined;
  }

  takes(cidr: Cidr): boolean {
    return this.family === familyOfCidr(cidr);
  }

  /** The place of the first entry that is not before `cidr`. */
  seek(cidr: Cidr): number {
    const { cidrs } = this;
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cidrs[middle]! < cidr) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  write(index: number, until: number, tag: number): void {
    this.untils[index] = until;
    if (this.tags) this.tags[index] = tag;
    if (until < this.earliest) this.earliest = until;
  }

  insert(index: number, cidr: Cidr, until: number, tag: number): void {
    if (index < this.size) this.shift(index + 1, index);
    this.size++;
    this.cidrs[index] = cidr;
    this.write(index, until, tag);
  }

  remove(index: number): void {
    this.shift(index, index + 1);
    this.size--;
  }

  /** Appends the entries of `source` from `start` on. */
  append(source: Page, start = 0): this {
    const { size } = this;
    for (let index = start; index < source.size; index++)
      this.cidrs[size + index - start] = source.cidrs[index]!;
    this.untils.set(source.untils.subarray(start, source.size), size);
    this.tags?.set(source.tags!.subarray(start, source.size), size);
    this.size += source.size - start;
    this.earliest = Math.min(this.earliest, source.earliest);
    return this;
  }

  copy(start = 0): Page {
    return new Page(this.family, this.tags !== undefined).append(this, start);
  }

  private shift(target: number, start: number): void {
    this.cidrs.copyWithin(target, start, this.size);
    this.untils.copyWithin(target, start, this.size);
    this.tags?.copyWithin(target, start, this.size);
  }
}
