import { parseField } from '../../api/admin/input.js';
import type { Entry } from '../../blocklists/formats/entry.js';
import type { PolicyList } from '../../blocklists/live/policy-list.js';
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import { AddressError, parseAddress } from '../../ip/address.js';
import { type Cidr, endOf, hostCidr, parseCidr } from '../../ip/cidr.js';
import { joinInSlices } from '../join-in-slices.js';
import { endOfBan, scenarioOf } from './ban.js';
import { banDecision } from './decisions.js';
import { Filter, type FilterQuery } from './filter.js';

export interface LookUpQuery extends FilterQuery {
  ip?: string;
  range?: string;
  contains?: boolean;
  value?: string;
  limit?: number;
  offset?: number;
}

/** The JSON of the decisions that match, straight from the live list: an array, or null for none. */
export async function lookUp(list: PolicyList, query: LookUpQuery, now: number): Promise<Buffer[]> {
  const filter = new Filter(query);
  const { offset = 0, limit = Infinity } = query;
  let matches = 0;
  const chunks = await joinInSlices(candidates(list, query), (entry) => {
    const ban = {
      cidr: entry.cidr,
      ends: endOfBan(entry.cidr, entry.until, now),
      scenario: scenarioOf(entry),
    };
    if (!filter.admits(ban) || ++matches <= offset || matches > offset + limit) return undefined;
    return banDecision(ban, now);
  });
  if (chunks.length === 0) return [Buffer.from('null')];
  const parts = [Buffer.from('['), ...chunks, Buffer.from(']')];
  return chunks.length === 1 ? [Buffer.concat(parts)] : parts;
}

function candidates(list: PolicyList, query: LookUpQuery): Iterable<Entry> {
  const { ip, range, value, contains = true } = query;
  if (ip) return around(list, hostCidr(parseField('ip', ip, parseAddress)));
  if (range) {
    const network = parseField('range', range, parseCidr);
    return contains ? around(list, network) : entriesInside(list.snapshot(), network);
  }
  if (!value) return list.snapshot().entries();
  try {
    const exact = parseCidr(value);
    return around(list, exact).filter(({ cidr }) => cidr === exact);
  } catch (error) {
    // Bouncers ask for countries and AS numbers in this way too.
    if (error instanceof AddressError) return [];
    throw error;
  }
}

function around(list: PolicyList, cidr: Cidr): Entry[] {
  const entry = list.entryCovering(cidr);
  return entry ? [entry] : [];
}

function* entriesInside(snapshot: Snapshot, network: Cidr): Generator<Entry> {
  for (const scan = snapshot.map.scan(network, endOf(network)); scan.cidr !== undefined; scan.next())
    yield { cidr: scan.cidr, until: scan.until, ...snapshot.origins.at(scan.tag) };
}
