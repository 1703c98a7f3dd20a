// The last list, on disk: a line for each entry, with the minute since 1970 at which it ends, if it does.
import { readFileSync } from 'node:fs';
import { CidrMap } from '../../ip/cidr-map.js';
import { type Cidr, formatCidr } from '../../ip/cidr.js';
import { writeFileAtomically } from '../../platform/atomic-file.js';
import { type Clock, DAY, MINUTE } from '../../platform/time/clock.js';
import { type Changes, type ListSource, parseEntry } from './list-source.js';
import type { ListKeeper } from './syncer.js';

/** Until then the entries stay, since new reports may have extended them. */
const AWAY_BEFORE_EXPIRY = DAY;
/** Saving a huge list takes at most a fiftieth of the time. */
const REST_PER_SAVE_TIME = 50;
/** Deltas do not tell of an entry's new end, so the ends are read again: hourly for 100,000 entries. */
const REREAD_MS_PER_ENTRY = 36;
/** An entry whose end was never learnt is the first to leave. */
const UNKNOWN_END = MINUTE;

export class SavedList implements ListKeeper {
  private ends = new CidrMap();
  private isDirty = false;
  private restUntil = 0;
  private etag: string | undefined;
  private rereadAt = Infinity;

  constructor(
    private readonly path: string,
    private readonly clock: Clock,
    /** When the server last answered. */
    public answeredAt: number | undefined,
    private readonly onAnswer: () => void,
  ) {}

  /** What an earlier run saved, less what has lapsed since. Undefined if there was none, and it throws if that is damaged. */
  load(): Cidr[] | undefined {
    let text: string;
    try {
      text = readFileSync(this.path, 'latin1');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
    const ends = new CidrMap();
    for (const [, value, minute] of text.matchAll(/^(?:(\S+) (\d*)|.+)$/gm))
      ends.set(parseEntry(value ?? ''), minute ? Number(minute) * MINUTE : Infinity);
    this.ends = ends;
    this.lapsed();
    return ends.pages.flatMap(({ cidrs, size }) => Array.from({ length: size }, (_, index) => cidrs[index]!));
  }

  answered({ reset, added, removed, untils }: Changes): void {
    this.answeredAt = this.clock.now();
    if (reset) {
      const known = this.ends;
      this.ends = new CidrMap();
      for (const cidr of added) this.ends.set(cidr, known.get(cidr) ?? UNKNOWN_END);
      this.etag = undefined;
      this.rereadAt = 0;
    } else {
      for (const cidr of removed) this.ends.delete(cidr);
      added.forEach((cidr, index) => this.ends.set(cidr, untils?.[index] ?? UNKNOWN_END));
    }
    this.isDirty ||= reset || added.length + removed.length > 0;
    this.onAnswer();
  }

  lapsed(): Cidr[] {
    const now = this.clock.now();
    if (now - (this.answeredAt ?? 0) < AWAY_BEFORE_EXPIRY) return [];
    const { cidrs } = this.ends.due(now);
    for (const cidr of cidrs.reverse()) this.ends.delete(cidr);
    return cidrs;
  }

  async rereadEndsIfDue(source: ListSource): Promise<void> {
    if (performance.now() < this.rereadAt) return;
    this.rereadAt = performance.now() + MINUTE;
    this.etag = await source.expiries(this.etag, (cidr, until) => {
      if (this.ends.get(cidr) !== undefined && this.ends.set(cidr, until) === 'changed') this.isDirty = true;
    });
    if (this.rereadAt > 0)
      this.rereadAt = performance.now() + Math.max(MINUTE, this.ends.size * REREAD_MS_PER_ENTRY);
  }

  saveIfDue(): void {
    if (performance.now() >= this.restUntil) this.save();
  }

  save(): void {
    if (!this.isDirty) return;
    const started = performance.now();
    const pages = this.ends.pages.map(({ cidrs, untils, size }) => {
      const line = (_: unknown, index: number): string =>
        `${formatCidr(cidrs[index]!)} ${untils[index] === Infinity ? '' : Math.ceil(untils[index]! / MINUTE)}\n`;
      return Array.from({ length: size }, line).join('');
    });
    writeFileAtomically(this.path, pages.join(''), 'private');
    this.isDirty = false;
    const now = performance.now();
    this.restUntil = now + (now - started) * REST_PER_SAVE_TIME;
  }
}
