import type { Origin } from '../../blocklists/formats/entry.js';
import type { Cidr } from '../../ip/cidr.js';
import { DAY, HOUR } from '../../platform/time/clock.js';

/** A list entry as a bouncer holds it: until a fixed time, however long the entry stays listed. */
export interface Ban {
  readonly cidr: Cidr;
  readonly ends: number;
  readonly scenario: string;
}

const RENEWAL_PERIOD = 7 * DAY;
/** Below ipset's longest timeout, which is under 25 days. */
export const LONGEST_BAN = 2 * RENEWAL_PERIOD;
/** A ban is replaced at once if its end is off by more than this share of the time that it has left. */
const TOLERANCE = 1 / 8;

export function scenarioOf({ source, categories }: Origin): string {
  return `irdb/${source === 'score' ? categories.join('+') : source}`;
}

/** 32 well-mixed bits that are the same in every process. */
export function hashOf(cidr: Cidr): number {
  const folded = typeof cidr === 'number' ? Math.floor(cidr / 256) : Number(cidr % 4_294_967_291n);
  return Math.imul(folded, 0x9e3779b1) >>> 0;
}

/**
 * When a ban made now should end: with its entry, or else in one to two periods. Each address has its own hour
 * of the week at which that end moves on, since a bouncer needs minutes to replace a large list all at once.
 */
export function endOfBan(cidr: Cidr, until: number, now: number): number {
  if (until <= now + RENEWAL_PERIOD) return until;
  const phase = Math.floor((hashOf(cidr) / 2 ** 32) * (RENEWAL_PERIOD / HOUR)) * HOUR;
  return Math.min(until, now - ((now - phase) % RENEWAL_PERIOD) + LONGEST_BAN);
}

/** Small extensions wait until they matter, or every report on a busy address would replace its ban. */
export function needsReplacing(cidr: Cidr, ends: number, until: number, now: number): boolean {
  const left = ends - now;
  // It was made under a clock that ran ahead, and the bouncer's copy ends long before it.
  if (left > LONGEST_BAN + HOUR) return true;
  if (until === ends) return false;
  if (until < ends) return ends - until > left * TOLERANCE;
  return left < HOUR || endOfBan(cidr, until, now) - ends > left * TOLERANCE;
}
