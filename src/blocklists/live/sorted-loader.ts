import { type Cidr, isHost } from '../../ip/cidr.js';
import type { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { Layer } from './layer.js';

/** An IPv4 address and a place below this fit in one double together. */
const CAPACITY = 2 ** 21;
const HOST_PREFIX = 32;

/** Gathers IPv4 hosts that come in any order, and gives them to a layer sorted, which spares its pages every shift. */
export class SortedLoader {
  private keys: number[] = [];
  private untils: number[] = [];

  constructor(private readonly layer: Layer) {}

  /** Whether to `flush` before adding that many more. */
  lacksRoomFor(count: number): boolean {
    return this.keys.length + count > CAPACITY;
  }

  set(cidr: Cidr, until: number, now: number): void {
    if (!(until > now)) return;
    if (typeof cidr !== 'number' || !isHost(cidr)) return this.layer.set(cidr, until, now);
    this.keys.push(((cidr - HOST_PREFIX) / 256) * CAPACITY + this.untils.length);
    this.untils.push(until);
  }

  async flush(now: number, slicer: TimeSlicer): Promise<void> {
    const keys = new Float64Array(this.keys).sort();
    const untils = this.untils;
    this.keys = [];
    this.untils = [];
    for (let index = 0; index < keys.length; index++) {
      const address = Math.floor(keys[index]! / CAPACITY);
      this.layer.set(address * 256 + HOST_PREFIX, untils[keys[index]! - address * CAPACITY]!, now);
      if (slicer.due()) await slicer.pause();
    }
  }
}
