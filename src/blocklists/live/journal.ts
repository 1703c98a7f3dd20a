import { randomBytes } from 'node:crypto';
import { type Cidr, compareCidrs } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { HashedMap } from '../../ip/hashed.js';

const CAPACITY = 100_000;

/** The latest additions to and removals from one list, in this process. */
export class Journal {
  /** How many changes were ever noted. */
  position = 0;
  /** Tells this journal's cursors from those of another policy, process or start. */
  private readonly epoch = randomBytes(8).toString('hex');
  private readonly cidrs: Cidr[] = [];
  private readonly additions = new Uint8Array(CAPACITY);

  note(cidr: Cidr, added: boolean): void {
    const slot = this.position++ % CAPACITY;
    this.cidrs[slot] = cidr;
    this.additions[slot] = Number(added);
  }

  cursorAt(position: number): string {
    return `${this.epoch}-${position}`;
  }

  /** The net change from a cursor up to a position, or undefined if the cursor cannot be served. */
  between(cursor: string, end: number): Delta | undefined {
    const [, epoch, digits] = /^(\w+)-(\d{1,15})$/.exec(cursor) ?? [];
    const start = Number(digits);
    if (epoch !== this.epoch || start > end || (start < end && start < this.position - CAPACITY))
      return undefined;

    // Additions and removals of one CIDR alternate, so every second one undoes the one before.
    const net = new HashedMap<boolean>();
    for (let position = start; position < end; position++) {
      const cidr = this.cidrs[position % CAPACITY]!;
      if (!net.delete(cidr)) net.set(cidr, this.additions[position % CAPACITY] === 1);
    }
    const delta: Delta = { added: [], removed: [] };
    for (const [cidr, added] of net) (added ? delta.added : delta.removed).push(cidr);
    return { added: delta.added.sort(compareCidrs), removed: delta.removed.sort(compareCidrs) };
  }
}
