// What follows from a history of clock jumps, oldest first.
import { DAY } from '../../platform/time/clock.js';
import type { Jump } from '../../platform/time/watched-clock.js';

export interface NotedJump extends Jump {
  /** It lies between two runs of a server, so if it is forward it may be nothing but downtime. */
  whileStopped: boolean;
  /** No report up to this id came after it. */
  afterReportId: number;
}

/** A jump is believed once servers have run this long without taking it back. */
export const PROBATION = DAY;

export const sizeOf = ({ from, to }: Jump): number => to - from;

/** The jumps that are still on probation. Time that later jumps skipped does not count towards it. */
export function unsettled<Each extends Jump>(jumps: readonly Each[], now: number): Each[] {
  let skipped = 0;
  for (let index = jumps.length - 1; index >= 0; index--) {
    const jump = jumps[index]!;
    if (now - jump.to - skipped >= PROBATION) return jumps.slice(index + 1);
    skipped += sizeOf(jump);
  }
  return [...jumps];
}

/** How far ahead the clock may be. */
export function doubtedTime(jumps: readonly Jump[], now: number): number {
  return Math.max(
    0,
    unsettled(jumps, now).reduce((sum, jump) => sum + sizeOf(jump), 0),
  );
}

/** A shorter gap between two runs is taken for downtime. It still deletes nothing until its probation is over. */
const LONGEST_ORDINARY_DOWNTIME = 7 * DAY;

export function isRemarkable(jump: NotedJump): boolean {
  return !jump.whileStopped || sizeOf(jump) < 0 || sizeOf(jump) > LONGEST_ORDINARY_DOWNTIME;
}
