import { compareCidrs, formatCidr, parseCidr } from '#src/ip/cidr.js';
import { newNamespace } from './netns.js';

export const HOST = { 4: '192.0.2.1', 6: '2001:db8::1' };
export const VISITOR = { 4: '192.0.2.7', 6: '2001:db8::7' };
export const BYSTANDER = '192.0.2.8';
const PORT = 22;

/** A host with an open port, and the outside from which visitors try it. */
export async function hostAndOutside() {
  const host = await newNamespace();
  const outside = await newNamespace();
  await host.link([`${HOST[4]}/24`, `${HOST[6]}/64`], outside, [
    `${VISITOR[4]}/24`,
    `${BYSTANDER}/24`,
    `${VISITOR[6]}/64`,
  ]);
  await host.listen('::', PORT);
  const connects = (from, timeoutMs) =>
    outside.reaches(HOST[from.includes(':') ? 6 : 4], PORT, { from, timeoutMs });
  // Patient where a slow machine could look like a drop.
  return {
    host,
    outside,
    getsIn: (from) => connects(from, 10_000),
    isDropped: async (from) => !(await connects(from, 300)),
  };
}

function inListOrder(values) {
  return values.map(parseCidr).sort(compareCidrs).map(formatCidr);
}

/** The elements of all nftables sets in a namespace. */
export async function nftablesEntries(namespace) {
  const groups = (await namespace.run(['nft', 'list', 'ruleset'])).match(/(?<=elements = \{)[^}]+/g) ?? [];
  return inListOrder(groups.flatMap((group) => group.split(',')));
}

/** The members of all ipsets in a namespace. */
export async function ipsetEntries(namespace) {
  return inListOrder((await namespace.run(['ipset', 'save'])).match(/(?<=^add \S+ )\S+/gm) ?? []);
}

export async function ipsetNames(namespace) {
  return (await namespace.run(['ipset', 'list', '-name'])).split('\n').filter(Boolean).sort();
}

/** Entries on which parsers trip: neighbours, the ends of each family, and IPv6 that starts with a colon. */
export const AWKWARD_ENTRIES = [
  '0.0.0.0/8',
  '198.51.100.0/25',
  '198.51.100.128/25',
  '198.51.101.0',
  '203.0.113.7',
  '255.255.255.255',
  '::1:0:2:3',
  '64:2::1',
  '2001:db8:1::/48',
  '2001:db8:2::7',
  'ffff:ffff::/32',
];

export const EVERYTHING_POLICY = { thresholds: { brute_force: 0.5 }, include_private: true };

export async function blockAll(site, values) {
  for (const value of values) await site.block(value);
}
