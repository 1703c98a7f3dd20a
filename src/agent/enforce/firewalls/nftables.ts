// One table, with a plain set for each prefix length in use, which a rule looks the masked source address up in.
// An interval set would need one rule, but nft reads back every interval before it changes one: over a second for
// 120,000. For the same reason the counters are sets too, since `nft list counter` reads all elements of the table.
import { type Cidr, familyOfCidr, formatCidr, parseCidr, prefixOf, widen } from '../../../ip/cidr.js';
import type { Delta } from '../../../ip/delta.js';
import type { EnforcedList } from '../enforced-list.js';
import { nft } from '../targets/nftables.js';
import { runTool } from '../targets/programs.js';
import { succeeds } from '../targets/target.js';
import { DropCounter } from './drop-counter.js';
import {
  COUNTED_ADDRESSES,
  COUNTED_SECONDS,
  FIREWALL_NAME,
  type Firewall,
  type FirewallRules,
} from './firewall.js';

const TABLE = `inet ${FIREWALL_NAME}`;
/** After connection tracking and before destination NAT, so it covers forwarded traffic and containers' ports. */
const HOOK = 'type filter hook prerouting priority -150; policy accept;';
const FAMILIES = {
  4: { type: 'ipv4_addr', source: 'ip saddr', ones: parseCidr('255.255.255.255') },
  6: { type: 'ipv6_addr', source: 'ip6 saddr', ones: parseCidr('ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff') },
} as const;
/** Deleting a table that is not there is an error. */
const DELETE_TABLE = [`add table ${TABLE}`, `delete table ${TABLE}`];

const setOf = (cidr: Cidr): string => `v${familyOfCidr(cidr)}_prefix_${prefixOf(cidr)}`;
const firstAddressOf = (cidr: Cidr): string => formatCidr(cidr).replace(/\/.*/, '');

export class NftablesFirewall implements Firewall {
  readonly label = `the nftables table ${TABLE}`;
  readonly drops = new DropCounter();
  /** The sets that exist, each with its newest element if that is still there. */
  private sets = new Map<string, Cidr | undefined>();

  constructor(private readonly rules: FirewallRules) {}

  prepare(): Promise<void> {
    return nft(this.skeleton(), '--check');
  }

  async replace(list: EnforcedList): Promise<void> {
    await succeeds(this.readCounters());
    const sets = new Map<string, Cidr | undefined>();
    await nft([...this.skeleton(), ...additions(list.entries(), sets)]);
    this.sets = sets;
    this.drops.restarted();
  }

  async update({ added, removed }: Delta): Promise<void> {
    const sets = new Map(this.sets);
    for (const cidr of removed) if (sets.get(setOf(cidr)) === cidr) sets.set(setOf(cidr), undefined);
    await nft([...deletions(removed), ...additions(added, sets)]);
    this.sets = sets;
  }

  /** A dry run that needs the last rule of each chain, and an element of each set. */
  holds(): Promise<boolean> {
    const lastRules = {
      prerouting: this.passes().length + this.sets.size - 1,
      listed: this.verdicts().length - 1,
    };
    const needs = Object.entries(lastRules).map(
      ([chain, index]) => `add rule ${TABLE} ${chain} index ${index} counter`,
    );
    const samples = [...this.sets.values()].filter((cidr) => cidr !== undefined);
    return succeeds(nft([...needs, ...deletions(samples)], '--check'));
  }

  async readCounters(): Promise<void> {
    const [totals, ipv4, ipv6] = await Promise.all([
      countersIn('stopped'),
      countersIn('stopped_v4'),
      countersIn('stopped_v6'),
    ]);
    this.drops.note({
      packets: totals.reduce((sum, [, packets]) => sum + packets, 0),
      byAddress: new Map([...ipv4, ...ipv6]),
    });
  }

  remove(): Promise<void> {
    return nft(DELETE_TABLE);
  }

  private skeleton(): string[] {
    const counted = `flags dynamic, timeout; size ${COUNTED_ADDRESSES}; timeout ${COUNTED_SECONDS}s;`;
    return [
      ...DELETE_TABLE,
      `add table ${TABLE}`,
      `add set ${TABLE} stopped { type nf_proto; flags dynamic; size 4; }`,
      ...Object.entries(FAMILIES).map(
        ([family, { type }]) => `add set ${TABLE} stopped_v${family} { type ${type}; ${counted} }`,
      ),
      `add chain ${TABLE} prerouting { ${HOOK} }`,
      `add chain ${TABLE} listed`,
      ...this.passes().map((rule) => `add rule ${TABLE} prerouting ${rule} accept`),
      ...this.verdicts().map((rule) => `add rule ${TABLE} listed ${rule}`),
    ];
  }

  /**
   * What is never looked up. TCP goes by its flags, not by its state: a connection that was open before tracking began
   * would count as new.
   */
  private passes(): string[] {
    const { dropEstablished, exemptPorts } = this.rules;
    return [
      'iif lo',
      ...(dropEstablished ? [] : ['tcp flags & (syn | ack) != syn', 'meta l4proto != tcp ct state != new']),
      ...exemptPorts.map((ports) => `meta l4proto { tcp, udp } th dport ${ports}`),
    ];
  }

  /** Each is a rule of its own, since a full set ends the rule that adds to it. */
  private verdicts(): string[] {
    return [
      'update @stopped { meta nfproto counter }',
      ...Object.entries(FAMILIES).map(
        ([family, { source }]) => `update @stopped_v${family} { ${source} counter }`,
      ),
      this.rules.mode === 'enforce' ? 'drop' : 'accept',
    ];
  }
}

/** Makes the sets that `sets` lacks, with their rules, and notes each set's newest element there. */
function additions(cidrs: Cidr[], sets: Map<string, Cidr | undefined>): string[] {
  return [...bySet(cidrs)].flatMap(([set, members]) => {
    const newest = members.at(-1)!;
    const { type, source, ones } = FAMILIES[familyOfCidr(newest)];
    const mask = widen(ones, prefixOf(newest));
    const key = mask === ones ? source : `${source} & ${firstAddressOf(mask)}`;
    const creation = [
      `add set ${TABLE} ${set} { type ${type}; }`,
      `add rule ${TABLE} prerouting ${key} @${set} goto listed`,
    ];
    const isNew = !sets.has(set);
    sets.set(set, newest);
    return [...(isNew ? creation : []), elements('add', set, members)];
  });
}

function deletions(cidrs: Cidr[]): string[] {
  return [...bySet(cidrs)].map(([set, members]) => elements('delete', set, members));
}

function bySet(cidrs: Cidr[]): Map<string, Cidr[]> {
  const sets = new Map<string, Cidr[]>();
  for (const cidr of cidrs) {
    const set = setOf(cidr);
    if (!sets.has(set)) sets.set(set, []);
    sets.get(set)!.push(cidr);
  }
  return sets;
}

function elements(verb: 'add' | 'delete', set: string, cidrs: Cidr[]): string {
  return `${verb} element ${TABLE} ${set} { ${cidrs.map(firstAddressOf).join(',\n')} }`;
}

async function countersIn(set: string): Promise<[key: string, packets: number][]> {
  const listing = await runTool('nft', [`list set ${TABLE} ${set}`]);
  const found = listing.matchAll(/[{,]\s+([\w.:]+) [^,{}]*?counter packets (\d+)/g);
  return [...found].map(([, key, packets]) => [key!, Number(packets)]);
}
