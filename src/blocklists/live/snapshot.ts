import type { CidrMap } from '../../ip/cidr-map.js';
import type { Page } from '../../ip/cidr-page.js';
import type { Entry, Origin } from '../formats/entry.js';

/** Numbers the origins of a list, so that an entry holds a tag and no object. A number is never given again. */
export class Origins {
  private readonly byTag: Origin[] = [];
  private readonly tags = new Map<string, number>();

  tagOf(origin: Origin): number {
    const key = `${origin.source} ${origin.categories.join()}`;
    let tag = this.tags.get(key);
    if (tag === undefined) this.tags.set(key, (tag = this.byTag.push(origin) - 1));
    return tag;
  }

  at(tag: number): Origin {
    return this.byTag[tag]!;
  }
}

/** A policy's list at one moment. It never changes. */
export class Snapshot {
  constructor(
    readonly policy: string,
    readonly map: CidrMap,
    readonly origins: Origins,
    /** The place in the list's journal. */
    readonly position: number,
  ) {}

  get count(): number {
    return this.map.size;
  }

  entryAt(page: Page, index: number): Entry {
    const { source, categories } = this.origins.at(page.tags![index]!);
    return { cidr: page.cidrs[index]!, until: page.untils[index]!, source, categories };
  }

  *entries(): Generator<Entry> {
    for (const page of this.map.pages)
      for (let index = 0; index < page.size; index++) yield this.entryAt(page, index);
  }
}
