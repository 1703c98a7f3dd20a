import { lookup } from 'node:dns/promises';
import { type Address, parseAddress } from '../../ip/address.js';
import { type Clock, HOUR, SECOND, systemClock } from '../../platform/time/clock.js';
import type { Exemptions } from './syncer.js';

const LOOK_UP_EVERY = 10 * SECOND;
/** DNS may answer with a few of its addresses at a time, and an open connection outlives the answer. */
const REMEMBER_FOR = HOUR;

type Resolve = (host: string) => Promise<{ address: string }[]>;

/** Every address at which the server may be. */
export class ServerAddresses implements Exemptions {
  readonly description = "the server's own address";
  private readonly host: string;
  private readonly lastSeen = new Map<Address, number>();
  private lookedUpAt = -Infinity;

  constructor(
    url: string,
    private readonly resolve: Resolve = (host) => lookup(host, { all: true }),
    private readonly clock: Clock = systemClock,
  ) {
    this.host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  }

  /** If the name stops resolving, answers the addresses that it had. Throws only if it never resolved. */
  async current(): Promise<Address[]> {
    // The clock may have been set back since.
    if (Math.abs(this.clock.now() - this.lookedUpAt) >= LOOK_UP_EVERY) await this.lookUp();
    return [...this.lastSeen.keys()];
  }

  private async lookUp(): Promise<void> {
    try {
      const found = await this.resolve(this.host);
      const now = this.clock.now();
      for (const { address } of found) this.lastSeen.set(parseAddress(address.replace(/%.*/, '')), now);
      for (const [address, seen] of this.lastSeen)
        if (seen <= now - REMEMBER_FOR) this.lastSeen.delete(address);
    } catch (cause) {
      if (this.lastSeen.size === 0)
        throw new Error(`Cannot reach IRDB: the name ${this.host} does not resolve`, { cause });
    }
    this.lookedUpAt = this.clock.now();
  }
}
