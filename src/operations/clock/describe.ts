import { duration, utcText } from '../../platform/time/words.js';
import { type NotedJump, isRemarkable, sizeOf, unsettled } from './jumps.js';
import { stretchEndedBy } from './stretches.js';

/** What an operator should know of the last day's jumps, if anything. It follows "The clock". */
export function describeJumps(jumps: readonly NotedJump[], now: number): string | undefined {
  const jump = unsettled(jumps, now).findLast(isRemarkable);
  if (!jump) return undefined;
  const span = duration(Math.abs(sizeOf(jump)));
  const isForward = sizeOf(jump) > 0;
  if (stretchEndedBy(jump, jumps.slice(0, jumps.indexOf(jump)))) {
    return (
      `was ${span} ${isForward ? 'behind' : 'ahead'} until ${utcText(jump.to)}. Lists, and the times of ` +
      "the reports that came meanwhile, were put right. Check the host's time synchronisation."
    );
  }
  const when = `from ${utcText(jump.from)} to ${utcText(jump.to)}${jump.whileStopped ? ', while no server ran' : ''}`;
  return isForward
    ? `jumped ${span} ahead, ${when}. If it is wrong, set it: lists come back by themselves. ` +
        'For a day, nothing is deleted that expired in the time skipped.'
    : `jumped ${span} back, ${when}. If it is wrong now, set it. If it was wrong before, ` +
        'retract the reports that are dated in the future.';
}
