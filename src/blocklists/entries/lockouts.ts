import { includes } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import { type Address, addressFromBytes, addressToBytes, formatAddress } from '../../ip/address.js';
import { CidrMap } from '../../ip/cidr-map.js';
import { type Cidr, formatCidr, hostCidr, isHost, rangeOf } from '../../ip/cidr.js';
import { PROTECTED } from '../../ip/protected.js';
import { IPV4_IN_IPV6 } from '../../ip/special.js';
import type { Database } from '../../platform/database/database.js';
import type { Clock } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { reporterTable } from '../../reputation/reporter-table.js';
import { consumerTable } from '../consumer-table.js';
import { type MachineAddress, type MachineAddresses, machineAddressesBetween } from '../machine-addresses.js';
import { protectionWarnings } from './entry-warnings.js';

export interface Blocker {
  actor: Actor;
  /** Where the request came from. */
  address: Address;
}

const MAX_WARNINGS = 20;
const EVERY_ADDRESS: [Buffer, Buffer] = [Buffer.alloc(16, 0), Buffer.alloc(16, 255)];

/** Says whom manual blocks would shut out. */
export class Lockouts {
  constructor(private readonly deps: { db: Database; clock: Clock; machineAddresses: MachineAddresses }) {}

  /** The caller first, then reporters and consumers, then protected addresses. */
  async of(cidrs: readonly Cidr[], { actor, address }: Blocker): Promise<string[]> {
    const blocks = new CidrMap();
    const ofServices: string[] = [];
    const slicer = new TimeSlicer();
    for (const cidr of cidrs) {
      blocks.set(cidr, Infinity);
      if (ofServices.length <= MAX_WARNINGS && (PROTECTED.overlaps(cidr) || IPV4_IN_IPV6.overlaps(cidr)))
        ofServices.push(...protectionWarnings(cidr));
      if (slicer.due()) await slicer.pause();
    }

    const own = blocks.widestCover(hostCidr(address));
    const warnings = own === undefined ? [] : [sentence(own, address, 'your own address')];
    for (const machine of await this.machinesNear(cidrs)) {
      const seenAt = addressFromBytes(machine.ip_bin);
      const block = blocks.widestCover(hostCidr(seenAt));
      const name =
        block !== undefined && warnings.length <= MAX_WARNINGS && (await this.nameOf(machine, actor));
      if (name) warnings.push(sentence(block, seenAt, `the address of ${name}`));
    }
    const all = [...new Set([...warnings, ...ofServices])];
    return all.length > MAX_WARNINGS
      ? [...all.slice(0, MAX_WARNINGS), 'There are more such addresses.']
      : all;
  }

  private async machinesNear(cidrs: readonly Cidr[]): Promise<MachineAddress[]> {
    const { db, clock, machineAddresses } = this.deps;
    await machineAddresses.writer.flush();
    const only = cidrs.length === 1 ? rangeOf(cidrs[0]!) : undefined;
    const span: [Buffer, Buffer] = only
      ? [addressToBytes(only.first), addressToBytes(only.last)]
      : EVERY_ADDRESS;
    return machineAddressesBetween(db, span, clock.now());
  }

  /** Undefined for one that is no longer active. Only those who may read its record learn its name. */
  private async nameOf({ kind, machine_id: id }: MachineAddress, actor: Actor): Promise<string | undefined> {
    const row = await (kind === 'reporter' ? reporterTable : consumerTable).lookUp(this.deps.db, { id });
    if (!row?.is_active) return undefined;
    const mayRead =
      actor.kind === 'system' || includes(actor.grants, { permission: `${kind}s.read`, recordId: id });
    return mayRead ? `the ${kind} ${row.name}` : `a ${kind}`;
  }
}

function sentence(block: Cidr, address: Address, whose: string): string {
  const ip = formatAddress(address);
  return isHost(block) ? `${ip} is ${whose}.` : `${formatCidr(block)} covers ${ip}, ${whose}.`;
}
