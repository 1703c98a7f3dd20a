import { CidrMap } from '../../ip/cidr-map.js';
import type { Page } from '../../ip/cidr-page.js';
import type { Cidr } from '../../ip/cidr.js';
import type { Ban } from './ban.js';

/** One fact of a ledger, with the version at which it came about: a ban, or the withdrawal of one. */
export type Change = { version: number } & (Ban | { cidr: Cidr; ends?: undefined });

/**
 * The bans of a policy at one version of its ledger, and when each last changed. That is enough to bring a
 * bouncer here from any earlier version. It is changed only while it is made, from `next` of the one before.
 */
export class BanSet {
  /** A version is the time at which it was written, made unique. Before the first it is 0. */
  version = 0;

  constructor(
    /** Each until its end, tagged with its place in `scenarios`. */
    readonly bans = new CidrMap(true),
    /** The version at which each ban was made. */
    private readonly issued = new CidrMap(),
    /** The version at which a ban on a CIDR was last lifted or replaced. */
    private readonly withdrawn = new CidrMap(),
    /** Only ever appended to, so ban sets share it. */
    readonly scenarios: string[] = [],
    private readonly tags = new Map<string, number>(),
  ) {}

  /** How many changes `history` gives. */
  lengthOfHistory(horizon: number): number {
    return this.bans.size + this.withdrawnAfter(horizon).length;
  }

  next(): BanSet {
    return new BanSet(this.bans.fork(), this.issued.fork(), this.withdrawn.fork(), this.scenarios, this.tags);
  }

  apply(change: Change): void {
    const { cidr, version } = change;
    if (change.ends === undefined) {
      this.bans.delete(cidr);
      this.issued.delete(cidr);
      this.withdrawn.set(cidr, version);
    } else {
      this.bans.set(cidr, change.ends, this.tagOf(change.scenario));
      this.issued.set(cidr, version);
    }
  }

  banAt(page: Page, index: number): Ban {
    const scenario = this.scenarios[page.tags![index]!]!;
    return { cidr: page.cidrs[index]!, ends: page.untils[index]!, scenario };
  }

  banOn(cidr: Cidr): Ban | undefined {
    const { cidr: found, until: ends, tag } = this.bans.scan(cidr);
    return found === cidr ? { cidr, ends, scenario: this.scenarios[tag]! } : undefined;
  }

  *bansOf(pages: readonly Page[] = this.bans.pages): Generator<Ban> {
    for (const page of pages) for (let index = 0; index < page.size; index++) yield this.banAt(page, index);
  }

  *issuedAfter(version: number): Generator<Ban> {
    for (const cidr of laterThan(this.issued, version)) yield this.banOn(cidr)!;
  }

  withdrawnAfter(version: number): Cidr[] {
    return laterThan(this.withdrawn, version);
  }

  changedAfter(version: number): Cidr[] {
    if (version === this.version) return [];
    return laterThan(this.issued, version).concat(this.withdrawnAfter(version));
  }

  /** The changes that make this ban set from nothing, less the withdrawals up to `horizon`. */
  *history(horizon: number): Generator<Change> {
    for (const scan = this.withdrawn.scan(); scan.cidr !== undefined; scan.next())
      if (scan.until > horizon) yield { cidr: scan.cidr, version: scan.until };
    const issued = this.issued.scan();
    for (const { cidr, ends, scenario } of this.bansOf()) {
      yield { cidr, ends, scenario, version: issued.until };
      issued.next();
    }
  }

  private tagOf(scenario: string): number {
    let tag = this.tags.get(scenario);
    if (tag === undefined) this.tags.set(scenario, (tag = this.scenarios.push(scenario) - 1));
    return tag;
  }
}

function laterThan(versions: CidrMap, version: number): Cidr[] {
  const found: Cidr[] = [];
  for (const { size, untils, cidrs } of versions.pages)
    for (let index = 0; index < size; index++) if (untils[index]! > version) found.push(cidrs[index]!);
  return found;
}
