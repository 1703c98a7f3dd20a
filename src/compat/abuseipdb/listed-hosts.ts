import { setImmediate } from 'node:timers/promises';
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import { type Address, addressFromBytes } from '../../ip/address.js';
import type { Page } from '../../ip/cidr-page.js';
import { type Cidr, hostCidr, isHost, rangeOf } from '../../ip/cidr.js';
import type { Database } from '../../platform/database/database.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type AddressFacts, factsOfAddresses, factsWithin } from '../../reputation/address-table.js';
import { ScoreBatch } from '../../reputation/scores/score-batch.js';
import { CERTAIN, confidenceOf } from './confidence.js';

export interface ListedHost {
  cidr: Cidr;
  confidence: number;
  country: string;
  /** 0 if it was never reported. */
  reportedAt: number;
}

/** The code that stands for an unknown region. Typed clients fail on null. */
const NO_COUNTRY = 'ZZ';
const MAX_HOSTS_PER_NETWORK = 10_000;
const ADDRESSES_PER_READ = 512;

/** The single addresses that a page of a list blocks: its hosts, and the reported addresses in its networks. */
export async function listedHosts(
  db: Database,
  snapshot: Snapshot,
  page: Page,
  now: number,
): Promise<{ hosts: ListedHost[]; networks: number }> {
  const hosts = new Map<Cidr, ListedHost>();
  const scored: ListedHost[] = [];
  const slicer = new TimeSlicer();
  const add = (cidr: Cidr, source: string): void => {
    const host = { cidr, confidence: CERTAIN, country: NO_COUNTRY, reportedAt: 0 };
    hosts.set(cidr, host);
    if (source === 'score') scored.push(host);
  };
  const describe = (facts: AddressFacts): void => {
    const host = hosts.get(hostCidr(addressFromBytes(facts.ip_bin)))!;
    host.country = facts.country_code ?? NO_COUNTRY;
    host.reportedAt = facts.last_report_at ?? 0;
  };

  const singles: Address[] = [];
  for (let index = 0; index < page.size; index++) {
    const { cidr, source } = snapshot.entryAt(page, index);

    if (isHost(cidr)) {
      add(cidr, source);
      singles.push(rangeOf(cidr).first);
      continue;
    }
    const inside = await factsWithin(db, rangeOf(cidr), MAX_HOSTS_PER_NETWORK);
    for (const facts of inside) {
      add(hostCidr(addressFromBytes(facts.ip_bin)), source);
      describe(facts);
    }
    await slicer.pauseIfDue();
  }
  (await factsOfAddresses(db, singles)).forEach(describe);
  await score(db, scored, now);
  return { hosts: [...hosts.values()], networks: page.size - singles.length };
}

async function score(db: Database, hosts: ListedHost[], now: number): Promise<void> {
  for (let start = 0; start < hosts.length; start += ADDRESSES_PER_READ) {
    await setImmediate();
    const part = hosts.slice(start, start + ADDRESSES_PER_READ);
    const addresses = part.map(({ cidr }) => rangeOf(cidr).first);
    const scores = await ScoreBatch.open(db, now);
    await scores.loadAddresses(addresses);
    await scores.bringUpToDate();
    part.forEach((host, index) => (host.confidence = confidenceOf(scores, addresses[index]!)));
  }
}
