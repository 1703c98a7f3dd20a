import { CidrMap } from '../../ip/cidr-map.js';
import type { Cidr } from '../../ip/cidr.js';
import { MINUTE } from '../../platform/time/clock.js';

/** What a list says of an expiry. Rounding keeps a busy address from changing the list at every report. */
export function roundExpiry(until: number): number {
  return Math.ceil(until / MINUTE) * MINUTE;
}

/** One source of a list: CIDRs, which may nest, each until some time. Policies share layers. */
export class Layer {
  /** What the lists have yet to look at. Undefined while no list is built on it. */
  changed: Cidr[] | undefined;
  /** Nothing ends before this. */
  nextExpiry = Infinity;

  constructor(readonly map = new CidrMap()) {}

  static of(cidrs: readonly Cidr[]): Layer {
    const layer = new Layer();
    for (const cidr of cidrs) layer.set(cidr, Infinity, 0);
    return layer;
  }

  /** A time that is not after `now` removes the CIDR. */
  set(cidr: Cidr, until: number, now: number): void {
    if (!(until > now)) {
      if (this.map.delete(cidr)) this.changed?.push(cidr);
      return;
    }
    if (this.map.set(cidr, until) !== 'same') this.changed?.push(cidr);
    if (until < this.nextExpiry) this.nextExpiry = until;
  }

  expire(now: number): void {
    if (now < this.nextExpiry) return;
    const { cidrs, next } = this.map.due(now);
    // From the back, so that pages have little to shift.
    for (const cidr of cidrs.reverse()) this.set(cidr, 0, now);
    this.nextExpiry = next;
  }
}
