import { type Decay, fade } from './decay.js';

/** The largest `min_reporters`: a tally remembers no more reporters than a policy can ask for. */
const MAX_REPORTERS = 100;

/** A reporter, and the `observed_at` of its newest report. */
export type LatestReport = [reporterId: number, observedAt: number];

/**
 * The running sum of some reports of one category. Under both decays, its value at any other time follows from
 * these few numbers, for as long as its oldest report still counts.
 */
export interface Tally {
  /** Σ weight × fade, at `scoredAt`. */
  readonly score: number;
  readonly scoredAt: number;
  /** Σ weight: the slope of a linear decay. */
  readonly weight: number;
  readonly oldestAt: number;
  readonly newestAt: number;
  /** Newest first. */
  readonly reporters: readonly LatestReport[];
  readonly version: number;
}

export interface WeightedReport {
  reporterId: number;
  weight: number;
  observedAt: number;
}

export function tallyOf(
  { reporterId, weight, observedAt }: WeightedReport,
  decay: Decay,
  now: number,
): Tally {
  return {
    score: weight * fade(decay, now - observedAt),
    scoredAt: now,
    weight,
    oldestAt: observedAt,
    newestAt: observedAt,
    reporters: [[reporterId, observedAt]],
    version: decay.version,
  };
}

/** The sum at another time, as if no report ever left it. */
export function projected(tally: Tally, decay: Decay, time: number): number {
  const elapsed = time - tally.scoredAt;
  return decay.shape === 'linear'
    ? tally.score - (tally.weight * elapsed) / decay.span
    : tally.score * fade(decay, elapsed);
}

/** Whether `projected` is the true score at that time. */
export function isExactAt(tally: Tally, decay: Decay, time: number): boolean {
  return tally.version === decay.version && time < tally.oldestAt + decay.lifetime;
}

export function combine(a: Tally | undefined, b: Tally, decay: Decay): Tally {
  if (!a) return b;
  const scoredAt = Math.max(a.scoredAt, b.scoredAt);
  return {
    score: projected(a, decay, scoredAt) + projected(b, decay, scoredAt),
    scoredAt,
    weight: a.weight + b.weight,
    oldestAt: Math.min(a.oldestAt, b.oldestAt),
    newestAt: Math.max(a.newestAt, b.newestAt),
    reporters: mergeReporters(a.reporters, b.reporters),
    version: Math.min(a.version, b.version),
  };
}

function mergeReporters(a: readonly LatestReport[], b: readonly LatestReport[]): readonly LatestReport[] {
  if (a.length === 1 && b.length === 1 && a[0]![0] === b[0]![0]) return a[0]![1] > b[0]![1] ? a : b;
  const seen = new Set<number>();
  return [...a, ...b]
    .sort((one, other) => other[1] - one[1])
    .filter(([reporterId]) => !seen.has(reporterId) && seen.add(reporterId))
    .slice(0, MAX_REPORTERS);
}

/** The first millisecond at which `projected` is below the threshold. */
export function crossing(tally: Tally, decay: Decay, threshold: number): number {
  const spans =
    decay.shape === 'linear' ? (tally.score - threshold) / tally.weight : Math.log2(tally.score / threshold);
  return tally.scoredAt + Math.floor(spans * decay.span) + 1;
}

/** When the score falls below the threshold; undefined if a report leaves first, so that the sum cannot tell. */
export function lapseOf(tally: Tally, decay: Decay, threshold: number): number | undefined {
  if (tally.version !== decay.version) return undefined;
  const firstExit = tally.oldestAt + decay.lifetime;
  const time = crossing(tally, decay, threshold);
  if (time <= firstExit) return time;
  return tally.oldestAt === tally.newestAt ? firstExit : undefined;
}

/** Until when that many distinct reporters have reports that count. */
export function quorumUntil(reporters: readonly LatestReport[], decay: Decay, quorum: number): number {
  const last = reporters[quorum - 1];
  return last ? last[1] + decay.lifetime : 0;
}
