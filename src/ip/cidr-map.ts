import { PAGE_CAPACITY, Page } from './cidr-page.js';
import { type Cidr, familyOfCidr, prefixOf, widen } from './cidr.js';

/** Sorts after every CIDR. */
export const END: Cidr = 1n << 140n;

/**
 * CIDRs in order, each with the time until which it holds and, if `tagged`, a small number. A change costs one
 * page. `fork` gives a snapshot that shares the pages, which are copied only when they next change; so a page that
 * two snapshots share is the same in both, and what was rendered from it can be kept.
 */
export class CidrMap {
  size = 0;
  private pageList: Page[] = [];
  /** The prefix lengths that were ever used, shortest first: the only ones at which to look for a cover. */
  private prefixes: Record<4 | 6, readonly number[]> = { 4: [], 6: [] };

  constructor(private readonly tagged = false) {}

  get pages(): readonly Page[] {
    return this.pageList;
  }

  fork(): CidrMap {
    for (const page of this.pageList) page.frozen = true;
    const copy = new CidrMap(this.tagged);
    copy.size = this.size;
    copy.pageList = [...this.pageList];
    copy.prefixes = { ...this.prefixes };
    return copy;
  }

  /** Until when exactly this CIDR holds. */
  get(cidr: Cidr): number | undefined {
    const page = this.pageList[this.pageAt(cidr)];
    if (!page?.takes(cidr)) return undefined;
    const index = page.seek(cidr);
    return index < page.size && page.cidrs[index] === cidr ? page.untils[index] : undefined;
  }

  set(cidr: Cidr, until: number, tag = 0): 'added' | 'changed' | 'same' {
    const place = this.pageFor(cidr);
    const found = this.pageList[place]!;
    const index = found.seek(cidr);
    if (index < found.size && found.cidrs[index] === cidr) {
      if (found.untils[index] === until && (found.tags?.[index] ?? 0) === tag) return 'same';
      this.writable(place).write(index, until, tag);
      return 'changed';
    }

    const page = this.writable(place);
    if (page.size < PAGE_CAPACITY) {
      page.insert(index, cidr, until, tag);
    } else {
      // Entries that arrive in order leave full pages behind.
      const middle =
        index === PAGE_CAPACITY && !this.pageList[place + 1]?.takes(cidr) ? index : PAGE_CAPACITY / 2;
      const upper = page.copy(middle);
      page.size = middle;
      this.pageList.splice(place + 1, 0, upper);
      if (index < middle) page.insert(index, cidr, until, tag);
      else upper.insert(index - middle, cidr, until, tag);
    }
    this.size++;
    this.notePrefix(cidr);
    return 'added';
  }

  delete(cidr: Cidr): boolean {
    if (this.get(cidr) === undefined) return false;
    const place = this.pageAt(cidr);
    const page = this.writable(place);
    page.remove(page.seek(cidr));
    this.size--;
    const next = this.pageList[place + 1];
    if (page.size === 0) {
      this.pageList.splice(place, 1);
    } else if (next?.family === page.family && page.size + next.size <= PAGE_CAPACITY / 2) {
      page.append(next);
      this.pageList.splice(place + 1, 1);
    }
    return true;
  }

  /** The widest entry that covers `cidr` and has a prefix shorter than `below`. By default that includes `cidr`. */
  widestCover(cidr: Cidr, below = prefixOf(cidr) + 1): Cidr | undefined {
    for (const prefix of this.prefixes[familyOfCidr(cidr)]) {
      if (prefix >= below) break;
      const cover = widen(cidr, prefix);
      if (this.get(cover) !== undefined) return cover;
    }
    return undefined;
  }

  /** Every entry that covers `cidr`, widest first. */
  covers(cidr: Cidr): { cidr: Cidr; until: number }[] {
    return this.prefixes[familyOfCidr(cidr)]
      .filter((prefix) => prefix <= prefixOf(cidr))
      .flatMap((prefix) => {
        const cover = widen(cidr, prefix);
        const until = this.get(cover);
        return until === undefined ? [] : { cidr: cover, until };
      });
  }

  /** The entries that end at or before `now`, and a time before which none of the others does. */
  due(now: number): { cidrs: Cidr[]; next: number } {
    const cidrs: Cidr[] = [];
    let next = Infinity;
    for (const page of this.pageList) {
      if (page.earliest <= now) {
        let earliest = Infinity;
        for (let index = 0; index < page.size; index++) {
          const until = page.untils[index]!;
          if (until <= now) cidrs.push(page.cidrs[index]!);
          else if (until < earliest) earliest = until;
        }
        page.earliest = earliest;
      }
      next = Math.min(next, page.earliest);
    }
    return { cidrs, next };
  }

  /** Walks the entries from `from` up to, but not including, `to`. The map must not change meanwhile. */
  scan(from: Cidr = 0, to: Cidr = END): Scan {
    return new Scan(this, from, to);
  }

  /** The last page that starts at or before `cidr`, or else the first. */
  pageAt(cidr: Cidr): number {
    let low = 0;
    let high = this.pageList.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.pageList[middle]!.cidrs[0]! <= cidr) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The page in which `cidr` belongs. The first of its family is made here. */
  private pageFor(cidr: Cidr): number {
    const place = this.pageAt(cidr);
    if (this.pageList[place]?.takes(cidr)) return place;
    if (this.pageList[place + 1]?.takes(cidr)) return place + 1;
    const family = familyOfCidr(cidr);
    const at = family === 4 ? 0 : this.pageList.length;
    this.pageList.splice(at, 0, new Page(family, this.tagged));
    return at;
  }

  private writable(place: number): Page {
    const page = this.pageList[place]!;
    return page.frozen ? (this.pageList[place] = page.copy()) : page;
  }

  private notePrefix(cidr: Cidr): void {
    const family = familyOfCidr(cidr);
    const prefix = prefixOf(cidr);
    const known = this.prefixes[family];
    if (!known.includes(prefix)) this.prefixes[family] = [...known, prefix].sort((a, b) => a - b);
  }
}

/** A position in a map. `cidr` is undefined once it is past the end. */
export class Scan {
  cidr: Cidr | undefined;
  until = 0;
  tag = 0;
  private place = 0;
  private index = 0;

  constructor(
    private readonly map: CidrMap,
    from: Cidr,
    private readonly to: Cidr,
  ) {
    this.jump(from);
  }

  next(): void {
    this.index++;
    this.read();
  }

  /** Moves on to the first entry that is not before `bound`. */
  skipTo(bound: Cidr): void {
    if (this.cidr === undefined || this.cidr >= bound) return;
    this.next();
    if (this.cidr !== undefined && this.cidr < bound) this.jump(bound);
  }

  private jump(bound: Cidr): void {
    this.place = this.map.pageAt(bound);
    this.index = this.map.pages[this.place]?.seek(bound) ?? 0;
    this.read();
  }

  private read(): void {
    let page = this.map.pages[this.place];
    if (page && this.index >= page.size) {
      page = this.map.pages[++this.place];
      this.index = 0;
    }
    const cidr = page?.cidrs[this.index];
    this.cidr = cidr !== undefined && (this.to === END || cidr < this.to) ? cidr : undefined;
    this.until = page?.untils[this.index] ?? 0;
    this.tag = page?.tags?.[this.index] ?? 0;
  }
}
