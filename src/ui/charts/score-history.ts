import type { Schemas } from '../../platform/schemas.js';
import { DAY, HOUR } from '../../platform/time/clock.js';

export type Decay = Pick<Schemas['Category'], 'decay_function' | 'decay_param'>;
export type Sample = readonly [time: number, score: number];

export interface ScoreInputs {
  decay: Decay;
  cutoffDays: number;
  /** The reports that count towards the score. */
  reports: { at: number; weight: number }[];
  /** Set when only the reports since this time are known. */
  knownSince?: number;
  score: number;
  thresholds: number[];
  now: number;
}

const STEPS = 120;

export function shareLeft({ decay_function, decay_param }: Decay, ageMs: number): number {
  const spans = ageMs / DAY / decay_param;
  return decay_function === 'linear' ? Math.max(0, 1 - spans) : 0.5 ** spans;
}

/** The score from the first report until now, and from now until it is below every threshold. */
export function scoreHistory(inputs: ScoreInputs): { past: Sample[]; future: Sample[] } {
  const { decay, cutoffDays, knownSince, score, thresholds, now } = inputs;
  const reports = [...inputs.reports];
  const scoreAt = (time: number): number =>
    reports.reduce(
      (sum, { at, weight }) =>
        at > time || time - at > cutoffDays * DAY ? sum : sum + weight * shareLeft(decay, time - at),
      0,
    );
  if (knownSince !== undefined) {
    // One report stands in for all older ones. That is exact for an exponential decay.
    const weight = (score - scoreAt(now)) / shareLeft(decay, now - knownSince);
    if (weight > 0 && Number.isFinite(weight)) reports.push({ at: knownSince, weight });
  }

  const floor = Math.min(score / 2, ...thresholds) * 0.8;
  let ahead = HOUR;
  while (ahead < cutoffDays * DAY && scoreAt(now + ahead) > floor) ahead *= 1.15;
  const first = Math.min(now, ...reports.map(({ at }) => at));
  const earliest = Math.max(first, now - Math.max(2 * ahead, 30 * DAY));
  const back = Math.max((now - earliest) * 1.08, ahead / 4);
  const start = Math.max(now - back, knownSince ?? -Infinity);

  const between = (from: number, to: number): number[] =>
    Array.from({ length: STEPS + 1 }, (_, step) => from + ((to - from) * step) / STEPS);
  // A report is a step, which evenly spaced samples would draw as a slope.
  const steps =
    reports.length <= STEPS ? reports.flatMap(({ at }) => (at > start && at <= now ? [at - 1, at] : [])) : [];
  const sample = (time: number): Sample => [time, scoreAt(time)];
  return {
    past: [...between(start, now), ...steps].sort((a, b) => a - b).map(sample),
    future: between(now, now + ahead).map(sample),
  };
}
