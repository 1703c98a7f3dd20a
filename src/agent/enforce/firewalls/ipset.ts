// The sets of `irdb sync --target ipset`, with a chain of iptables rules that uses them.
import { existsSync } from 'node:fs';
import { setName } from '../../../blocklists/formats/format.js';
import type { Family } from '../../../ip/address.js';
import type { Delta } from '../../../ip/delta.js';
import type { EnforcedList } from '../enforced-list.js';
import { IpsetTarget } from '../targets/ipset.js';
import { runTool } from '../targets/programs.js';
import { succeeds } from '../targets/target.js';
import { DropCounter, type Drops } from './drop-counter.js';
import {
  COUNTED_ADDRESSES,
  COUNTED_SECONDS,
  FIREWALL_NAME,
  type Firewall,
  type FirewallRules,
} from './firewall.js';

const CHAIN = 'IRDB-AGENT';
/** After connection tracking and before destination NAT, so it covers forwarded traffic and containers' ports. */
const JUMP = ['PREROUTING', '-j', CHAIN];
const PROGRAMS = { 4: 'iptables', 6: 'ip6tables' } as const;
const TOTAL = 'irdb-stopped';

const stoppedSet = (family: Family): string => setName(`${FIREWALL_NAME}_stopped`, family);
const mangle = (family: Family, ...args: string[]): Promise<string> =>
  runTool(PROGRAMS[family], ['--wait', '-t', 'mangle', ...args]);

export class IpsetFirewall implements Firewall {
  readonly drops = new DropCounter();
  private readonly sets = new IpsetTarget(FIREWALL_NAME);
  readonly label = this.sets.label;
  /** A kernel that was started without IPv6 has no ip6tables. */
  private readonly families: Family[] = existsSync('/proc/net/if_inet6') ? [4, 6] : [4];

  constructor(private readonly rules: FirewallRules) {}

  async prepare(): Promise<void> {
    await this.sets.prepare();
    for (const family of this.families) await mangle(family, '-S', 'PREROUTING');
  }

  async replace(list: EnforcedList): Promise<void> {
    await this.sets.replace(list);
    await succeeds(this.readCounters());
    for (const family of this.families) {
      await runTool('ipset', ['restore'], emptyCountingSet(stoppedSet(family), family));
      const jump = (await succeeds(mangle(family, '-C', ...JUMP))) ? [] : [`-I ${JUMP.join(' ')}`];
      const rules = this.rulesFor(family).map((rule) => `-A ${CHAIN} ${rule}`);
      // Naming the chain empties it, in the same transaction.
      const script = ['*mangle', `:${CHAIN} - [0:0]`, ...rules, ...jump, 'COMMIT', ''].join('\n');
      await runTool(`${PROGRAMS[family]}-restore`, ['--wait', '--noflush'], script);
    }
    this.drops.restarted();
  }

  update(delta: Delta): Promise<void> {
    return this.sets.update(delta);
  }

  async holds(list: EnforcedList): Promise<boolean> {
    for (const family of this.families) {
      const rules = await mangle(family, '-S').catch(() => '');
      if (!rules.includes(`-A ${JUMP.join(' ')}\n`) || !rules.includes(TOTAL)) return false;
    }
    return this.sets.holds(list);
  }

  async readCounters(): Promise<void> {
    const reading: Drops = { packets: 0, byAddress: new Map() };
    for (const family of this.families) {
      const total = new RegExp(`^\\s*(\\d+) .*${TOTAL}`, 'm').exec(await mangle(family, '-L', CHAIN, '-nvx'));
      reading.packets += Number(total?.[1] ?? 0);
      // A packet cannot renew its address's place without resetting its count. So each reading takes the whole set.
      const spare = setName(`${FIREWALL_NAME}_read`, family);
      await runTool(
        'ipset',
        ['restore'],
        `${emptyCountingSet(spare, family)}swap ${spare} ${stoppedSet(family)}\n`,
      );
      const saved = await runTool('ipset', ['save', spare]);
      for (const [, ip, packets] of saved.matchAll(/^add \S+ (\S+) .*?packets (\d+)/gm))
        reading.byAddress.set(ip!, Number(packets));
    }
    this.drops.note(reading);
    this.drops.restarted(reading.packets);
  }

  async remove(): Promise<void> {
    for (const family of this.families) {
      if (!(await succeeds(mangle(family, '-S', CHAIN)))) continue;
      while (await succeeds(mangle(family, '-C', ...JUMP))) await mangle(family, '-D', ...JUMP);
      await mangle(family, '-F', CHAIN);
      await mangle(family, '-X', CHAIN);
    }
    const names = (await runTool('ipset', ['list', '-name'])).split('\n');
    for (const name of names)
      if (name.startsWith(`${FIREWALL_NAME}_`)) await runTool('ipset', ['destroy', name]);
  }

  /** The same steps as in nftables.ts. */
  private rulesFor(family: Family): string[] {
    const { mode, dropEstablished, exemptPorts } = this.rules;
    const passes = [
      '-i lo',
      ...(dropEstablished
        ? []
        : ['-p tcp ! --tcp-flags SYN,ACK SYN', '! -p tcp -m conntrack ! --ctstate NEW']),
      ...exemptPorts.flatMap((ports) =>
        ['tcp', 'udp'].map((protocol) => `-p ${protocol} --dport ${ports.replace('-', ':')}`),
      ),
      `-m set ! --match-set ${setName(FIREWALL_NAME, family)} src`,
    ];
    return [
      ...passes.map((match) => `${match} -j RETURN`),
      // Matching counts a packet for an address that is in the set, and adding counts its first.
      `-m set --match-set ${stoppedSet(family)} src`,
      `-j SET --add-set ${stoppedSet(family)} src`,
      `-m comment --comment ${TOTAL} -j ${mode === 'enforce' ? 'DROP' : 'RETURN'}`,
    ];
  }
}

function emptyCountingSet(name: string, family: Family): string {
  const options = `family ${family === 4 ? 'inet' : 'inet6'} maxelem ${COUNTED_ADDRESSES} timeout ${COUNTED_SECONDS}`;
  return `create ${name} hash:ip ${options} counters -exist\nflush ${name}\n`;
}
