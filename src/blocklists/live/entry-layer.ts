import { type Cidr, parseCidr } from '../../ip/cidr.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { Layer } from './layer.js';

export type EntryTable = 'manual_blocks' | 'allowlist';

const ROWS_PER_READ = 5000;

/** The manual blocks, or the allowlist. A value that several rows have holds until the last of them ends. */
export class EntryLayer extends Layer {
  constructor(private readonly table: EntryTable) {
    super();
  }

  async load(from: Queryable, now: number): Promise<this> {
    const slicer = new TimeSlicer();
    for (let afterId = 0; ; await slicer.pauseIfDue()) {
      const rows = await from.sql.tuples<[number, string, number | null]>(
        `SELECT id, value, expires_at FROM ${this.table} WHERE id > ? ORDER BY id LIMIT ${ROWS_PER_READ}`,
        [afterId],
      );
      for (const [, value, expiresAt] of rows) {
        const cidr = parseCidr(value);
        this.set(cidr, Math.max(expiresAt ?? Infinity, this.map.get(cidr) ?? 0), now);
      }
      if (rows.length < ROWS_PER_READ) return this;
      afterId = rows.at(-1)![0];
    }
  }

  async reread(from: Queryable, values: string[], now: number): Promise<void> {
    const untils = new Map<Cidr, number>(values.map((value) => [parseCidr(value), 0]));
    const sql = `SELECT value, expires_at FROM ${this.table} WHERE value IN (?)`;
    for (const [value, expiresAt] of await from.sql.tuplesIn<[string, number | null]>(
      sql,
      [],
      [...new Set(values)],
    )) {
      const cidr = parseCidr(value);
      untils.set(cidr, Math.max(untils.get(cidr)!, expiresAt ?? Infinity));
    }
    for (const [cidr, until] of untils) this.set(cidr, until, now);
  }
}
