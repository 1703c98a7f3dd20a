import { parseCidr } from '../../ip/cidr.js';
import { HashedMap } from '../../ip/hashed.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type EntryKind, entriesWithValues, scanEntries } from '../entries/entry-table.js';
import { Layer } from './layer.js';

/** The manual blocks, or the allowlist. A value that several rows have holds until the last of them ends. */
export class EntryLayer extends Layer {
  constructor(private readonly kind: EntryKind) {
    super();
  }

  async load(from: Queryable, now: number): Promise<this> {
    const slicer = new TimeSlicer();
    for await (const rows of scanEntries(from, this.kind)) {
      for (const { value, expires_at } of rows) {
        const cidr = parseCidr(value);
        this.set(cidr, Math.max(expires_at ?? Infinity, this.map.get(cidr) ?? 0), now);
      }
      await slicer.pauseIfDue();
    }
    return this;
  }

  async reread(from: Queryable, values: string[], now: number): Promise<void> {
    const untils = new HashedMap<number>();
    for (const value of values) untils.set(parseCidr(value), 0);
    for (const { value, expires_at } of await entriesWithValues(from, this.kind, values)) {
      const cidr = parseCidr(value);
      untils.set(cidr, Math.max(untils.get(cidr)!, expires_at ?? Infinity));
    }
    for (const [cidr, until] of untils) this.set(cidr, until, now);
  }
}
