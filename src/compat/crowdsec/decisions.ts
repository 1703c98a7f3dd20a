// The JSON of `CrowdSecDecision`, written directly: no value needs escaping, and a list holds very many.
import type { Page } from '../../ip/cidr-page.js';
import { type Cidr, formatCidr, isHost } from '../../ip/cidr.js';
import { MINUTE, SECOND } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { joinInSlices } from '../join-in-slices.js';
import type { BanSet } from './ban-set.js';
import { type Ban, hashOf } from './ban.js';
import { type Filter, ORIGIN } from './filter.js';

/** Durations count from when they were rendered, so a ban may last this much too long. */
const KEEP_RENDERED = MINUTE;
const COMMA = Buffer.from(',');

/** The same for a CIDR in every answer, and within the integers that JSON readers keep exact. */
function idOf(cidr: Cidr): string {
  if (typeof cidr !== 'number') return String(2 ** 52 + hashOf(cidr) * 2 ** 20 + Number(cidr % 1_048_573n));
  // In two halves, the second of fixed width, since small integers print several times faster.
  return `${1 + ((cidr / 2 ** 20) | 0)}${10_000_000 + (cidr & 0xfffff)}`;
}

function decision(cidr: Cidr, scenario: string, seconds: number): string {
  const scope = isHost(cidr) ? 'Ip' : 'Range';
  return `{"id":${idOf(cidr)},"origin":"${ORIGIN}","scenario":"${scenario}","scope":"${scope}","type":"ban","value":"${formatCidr(cidr)}","duration":"${seconds}s"}`;
}

/** Never for no time: a bouncer takes that as for ever. */
export function banDecision({ cidr, scenario, ends }: Ban, now: number): string {
  return decision(cidr, scenario, Math.max(1, Math.ceil((ends - now) / SECOND)));
}

export function renderBans(bans: Iterable<Ban>, filter: Filter, now: number): Promise<Buffer[]> {
  return joinInSlices(bans, (ban) => (filter.admits(ban) ? banDecision(ban, now) : undefined));
}

export function renderDeletions(cidrs: Iterable<Cidr>, filter: Filter): Promise<Buffer[]> {
  return joinInSlices(cidrs, (cidr) =>
    filter.admitsScope(cidr) ? decision(cidr, 'irdb/lifted', 0) : undefined,
  );
}

/** Renders whole ban sets. Bouncers that start at about the same time share the pages, and their compression. */
export class BanSetRenderer {
  private pages = new WeakMap<Page, Promise<Buffer[]>>();
  private renderedAt = 0;

  async render(banSet: BanSet, filter: Filter, now: number): Promise<Buffer[]> {
    if (!filter.admitsAll(banSet.scenarios)) return renderBans(banSet.bansOf(), filter, now);
    this.dropStale(now);
    const { pages } = this;
    const chunks: Buffer[] = [];
    const slicer = new TimeSlicer();
    for (const page of banSet.bans.pages) {
      if (!pages.has(page)) pages.set(page, renderBans(banSet.bansOf([page]), filter, now));
      chunks.push(COMMA, ...(await pages.get(page)!));
      await slicer.pauseIfDue();
    }
    return chunks.slice(1);
  }

  dropStale(now: number): void {
    if (now >= this.renderedAt && now < this.renderedAt + KEEP_RENDERED) return;
    this.pages = new WeakMap();
    this.renderedAt = now;
  }
}
