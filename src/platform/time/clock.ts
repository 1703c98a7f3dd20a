/** The product's time, in epoch milliseconds. Tests move it; time-outs and pacing use the real one. */
export interface Clock {
  /** The sum of the jumps that it has been seen to make. */
  readonly jumped?: number;
  now(): number;
  /** Milliseconds that only pass, whatever the time is set to. A clock without it is moved on purpose, and never jumps. */
  elapsed?(): number;
}

export const systemClock: Clock = { now: () => Date.now(), elapsed: () => performance.now() };

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The last moment that RFC 3339 can write. */
const LAST_TIME = Date.UTC(9999, 11, 31, 23, 59, 59, 999);

/** RFC 3339 in UTC. */
export function formatTime(time: number): string {
  return new Date(Math.min(time, LAST_TIME)).toISOString();
}

/** No time, or an endless one, is null on the wire. */
export function formatOptionalTime(time: number | null | undefined): string | null {
  return time == null || time === Infinity ? null : formatTime(time);
}

/** Reads a time that the contract's `date-time` format admitted, which is more than `Date.parse` reads. */
export function parseTime(text: string): number {
  const plain = text
    .replace(/(T|\s)(\d\d:\d\d):60/i, 'T$2:59')
    .replace(/(:\d\d(?:\.\d+)?[+-]\d\d)$/, '$1:00');
  return Date.parse(plain);
}
