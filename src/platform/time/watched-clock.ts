import { type Clock, MINUTE } from './clock.js';

/** The clock read `to` when it should have read `from`. */
export interface Jump {
  from: number;
  to: number;
}

/** Smaller steps are the ordinary work of time synchronisation, and clocks of replicas may differ by as much. */
export const CLOCK_TOLERANCE = MINUTE;

/** Tells of each jump at the first reading after it, so before anything is done at the new time. */
export class WatchedClock implements Clock {
  jumped = 0;
  onJump: ((jump: Jump) => void) | undefined;
  /** The time less what has elapsed. It stays the same until the clock is set. */
  private origin: number | undefined;

  constructor(private readonly source: Clock) {}

  get canJump(): boolean {
    return this.source.elapsed !== undefined;
  }

  now(): number {
    const now = this.source.now();
    const elapsed = this.source.elapsed?.();
    if (elapsed === undefined) return now;
    const expected = (this.origin ?? now - elapsed) + elapsed;
    this.origin = now - elapsed;
    if (Math.abs(now - expected) > CLOCK_TOLERANCE) {
      this.jumped += now - Math.round(expected);
      this.onJump?.({ from: Math.round(expected), to: now });
    }
    return now;
  }
}
