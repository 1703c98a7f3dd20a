import { setImmediate } from 'node:timers/promises';
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import { addressFromBytes, addressToBytes } from '../../ip/address.js';
import type { Page } from '../../ip/cidr-page.js';
import { type Cidr, hostCidr, isHost, rangeOf } from '../../ip/cidr.js';
import type { Database } from '../../platform/database/database.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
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
const FACTS = 'SELECT ip_bin, country_code, last_report_at FROM addresses';

type Facts = [bytes: Buffer, country: string | null, reportedAt: number | null];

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
  const describe = ([bytes, country, reportedAt]: Facts): void => {
    const host = hosts.get(hostCidr(addressFromBytes(bytes)))!;
    host.country = country ?? NO_COUNTRY;
    host.reportedAt = reportedAt ?? 0;
  };

  const keys: Buffer[] = [];
  for (let index = 0; index < page.size; index++) {
    const { cidr, source } = snapshot.entryAt(page, index);
    const { first, last } = rangeOf(cidr);
    if (isHost(cidr)) {
      add(cidr, source);
      keys.push(addressToBytes(first));
      continue;
    }
    const inside = await db.sql.tuples<Facts>(
      `${FACTS} WHERE ip_bin BETWEEN ? AND ? ORDER BY ip_bin LIMIT ${MAX_HOSTS_PER_NETWORK}`,
      [first, last].map(addressToBytes),
    );
    for (const facts of inside) {
      add(hostCidr(addressFromBytes(facts[0])), source);
      describe(facts);
    }
    await slicer.pauseIfDue();
  }
  (await db.sql.tuplesIn<Facts>(`${FACTS} WHERE ip_bin IN (?)`, [], keys)).forEach(describe);
  await score(db, scored, now);
  return { hosts: [...hosts.values()], networks: page.size - keys.length };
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
