// Which stretch of wrong time a jump ends, found by replaying the jumps before it.
//
// A jump that takes back none proves nothing: either clock may be the wrong one, so nothing stored is changed on its
// word. One that takes back another may still be the wrong one, since downtime looks like a jump ahead. So unless the
// two match exactly, the repair is undone if the clock next returns to where it was.
import type { TimeShift } from '../../platform/database/time-stamps.js';
import { MINUTE } from '../../platform/time/clock.js';
import { CLOCK_TOLERANCE } from '../../platform/time/watched-clock.js';
import { type NotedJump, isRemarkable, sizeOf, unsettled } from './jumps.js';

export interface WrongStretch {
  /** No report up to this id is in it. */
  afterReportId: number;
  /** What puts its times right. The first that holds a time applies. */
  shifts: TimeShift[];
}

interface History {
  /** The jumps that no later one has taken back, or what is left of them. `index` is the place of each in the past. */
  open: (NotedJump & { index: number })[];
  /** Set if the last jump repaired a stretch on a guess. */
  guess?: { jump: NotedJump; stretch: WrongStretch; openBefore: History['open'] };
  /** What the last jump ended. */
  ended?: WrongStretch;
}

/** Setting a clock by hand, or a restart, takes a while. */
const SAME_SIZE_WITHIN = 5 * MINUTE;

export function stretchEndedBy(jump: NotedJump, earlier: readonly NotedJump[]): WrongStretch | undefined {
  const jumps = [...earlier, jump];
  return jumps.reduce<History>(
    (history, each, index) => {
      const firstOnProbation = index - unsettled(jumps.slice(0, index), each.from).length;
      const next = { ...each, index };
      return sizeOf(each) < 0
        ? afterJumpBack(history, next, firstOnProbation)
        : afterJumpAhead(history, next, firstOnProbation);
    },
    { open: [] },
  ).ended;
}

function afterJumpBack({ open }: History, jump: History['open'][number], firstOnProbation: number): History {
  const back = -sizeOf(jump);
  const suspects = open.filter(
    (each) => sizeOf(each) > 0 && (isRemarkable(each) || each.index >= firstOnProbation),
  );
  let sum = 0;
  const enough = suspects.findLastIndex((each) => (sum += sizeOf(each)) >= back - CLOCK_TOLERANCE);
  // A jump that goes back further than all of them is a return, and then a jump of its own.
  const taken = enough >= 0 ? suspects.slice(enough) : suspects.filter(isRemarkable);
  const [start] = taken;
  if (!start) return { open: [...open, jump] };

  const ahead = taken.reduce((total, each) => total + sizeOf(each), 0);
  const ms = enough >= 0 ? back : ahead;
  const right = jump.from - ms;
  const shift = {
    first: right + CLOCK_TOLERANCE,
    last: Infinity,
    ms: -ms,
    earliest: Math.min(start.from, right),
    latest: right,
    withFollowers: true,
  };
  const ended = { afterReportId: start.afterReportId, shifts: [shift] };
  const left = ahead - back;
  const rest = left > 0 ? { ...start, to: start.from + left } : { ...jump, from: right };
  const isExact = Math.abs(left) <= CLOCK_TOLERANCE;
  const isSure = isExact && taken.every(({ whileStopped }) => !whileStopped);
  return {
    open: [...open.filter((each) => !taken.includes(each)), ...(isExact ? [] : [rest])],
    guess: isSure ? undefined : { jump, stretch: ended, openBefore: open },
    ended,
  };
}

function afterJumpAhead(
  { open, guess }: History,
  jump: History['open'][number],
  firstOnProbation: number,
): History {
  const shiftSince = (start: NotedJump): TimeShift => ({
    first: start.to,
    last: jump.from + CLOCK_TOLERANCE,
    ms: -sizeOf(start),
    earliest: start.to,
    latest: jump.to,
    // Under a clock that is behind, an expiry may well have been right.
    withFollowers: false,
  });

  if (
    guess &&
    jump.index > firstOnProbation &&
    Math.abs(sizeOf(jump) + sizeOf(guess.jump)) <= SAME_SIZE_WITHIN
  ) {
    const { first, ms, earliest, latest } = guess.stretch.shifts[0]!;
    const moved = {
      first: Math.max(earliest, first + ms),
      last: latest,
      ms: -ms,
      earliest,
      latest: jump.to,
      withFollowers: true,
    };
    const since = shiftSince(guess.jump);
    // A time on the border between the two was moved.
    const shifts = [
      since.first > latest || since.last < latest ? since : { ...since, first: latest + 1 },
      moved,
    ];
    return { open: guess.openBefore, ended: { afterReportId: guess.stretch.afterReportId, shifts } };
  }

  const at = open.findLastIndex((each) => sizeOf(each) < 0 && each.index >= firstOnProbation);
  const start = open[at];
  const net = [...open.slice(at), jump].reduce((total, each) => total + sizeOf(each), 0);
  if (!start || net < -CLOCK_TOLERANCE) return { open: [...open, jump] };
  const rest = net > CLOCK_TOLERANCE ? [{ ...jump, from: jump.to - net }] : [];
  return {
    open: [...open.slice(0, at), ...rest],
    ended: { afterReportId: start.afterReportId, shifts: [shiftSince(start)] },
  };
}
