import { HOUR } from '../platform/time/clock.js';

/** The starts of the last 24 hours, oldest first. The last is that of the current hour. */
export function lastHours(now: number): number[] {
  const first = Math.floor(now / HOUR) * HOUR - 23 * HOUR;
  return Array.from({ length: 24 }, (_, index) => first + index * HOUR);
}
