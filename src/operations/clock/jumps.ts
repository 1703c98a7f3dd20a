// What follows from a history of clock jumps, oldest first.
import { DAY } from '../../platform/time/clock.js';
import { CLOCK_TOLERANCE, type Jump } from '../../platform/time/watched-clock.js';
import type { ReportTimes } from '../../reputation/redate-reports.js';

export interface NotedJump extends Jump {
  /** It lies between two runs of a server, so if it is forward it may be nothing but downtime. */
  whileStopped: boolean;
  /** No report up to this id came after it. */
  afterReportId: number;
}

/** A stretch of wrong time, which a jump has ended. */
export interface WrongStretch {
  afterReportId: number;
  /** If the clock was behind: what it read meanwhile, and by how much. */
  behind?: { first: number; last: number; ms: number };
  /** The right times of a report since then, or undefined if it has them. */
  correct: (times: ReportTimes, now: number) => ReportTimes | undefined;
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

/**
 * The stretch that this jump ends, if it takes back earlier ones. A jump back that takes back none proves nothing:
 * either clock may be the wrong one, so nothing stored is changed on its word.
 */
export function stretchEndedBy(jump: Jump, earlier: readonly NotedJump[]): WrongStretch | undefined {
  return sizeOf(jump) < 0 ? stretchAhead(jump, earlier) : stretchBehind(jump, earlier);
}

function stretchAhead(jump: Jump, earlier: readonly NotedJump[]): WrongStretch | undefined {
  const back = -sizeOf(jump);
  let ahead = 0;
  // Jumps back are passed over, since each replica notes the same jump for itself.
  const start = earlier.findLast((each) => (ahead += Math.max(0, sizeOf(each))) >= back - CLOCK_TOLERANCE);
  if (!start) return undefined;
  return {
    afterReportId: start.afterReportId,
    correct: ({ observed_at, received_at }, now) => {
      if (received_at <= now + CLOCK_TOLERANCE) return undefined;
      const received = Math.min(Math.max(received_at - back, start.from), now);
      // A reporter's own `observed_at` came from its own clock.
      const observed = observed_at > now ? observed_at - (received_at - received) : observed_at;
      return { observed_at: Math.min(observed, received), received_at: received };
    },
  };
}

function stretchBehind(jump: Jump, earlier: readonly NotedJump[]): WrongStretch | undefined {
  const onProbation = unsettled(earlier, jump.from);
  const start = onProbation.findLast((each) => sizeOf(each) < 0);
  if (!start) return undefined;
  const behind = -sizeOf(start);
  const wasReturn = stretchAhead(start, earlier.slice(0, earlier.indexOf(start))) !== undefined;
  const takenBack = onProbation
    .slice(onProbation.indexOf(start))
    .reduce((sum, each) => sum + sizeOf(each), 0);
  if (wasReturn || takenBack > -CLOCK_TOLERANCE || takenBack + sizeOf(jump) < -CLOCK_TOLERANCE)
    return undefined;
  return {
    afterReportId: start.afterReportId,
    behind: { first: start.to, last: jump.from + CLOCK_TOLERANCE, ms: behind },
    correct: ({ observed_at, received_at }, now) => {
      if (received_at > jump.from + CLOCK_TOLERANCE) return undefined;
      const received = Math.min(received_at + behind, now);
      return { observed_at: observed_at + (received - received_at), received_at: received };
    },
  };
}
