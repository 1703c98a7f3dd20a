import type { VNode } from 'preact';
import { DAY } from '../../platform/time/clock.js';
import { duration } from '../../platform/time/words.js';
import { Curve, Plot } from './plot.js';
import { type Decay, shareLeft } from './score-history.js';

const STEPS = 80;

export function decayInWords({ decay_function, decay_param }: Decay): string {
  const time = duration(decay_param * DAY);
  return decay_function === 'linear' ? `Falls evenly to 0 in ${time}` : `Halves every ${time}`;
}

/** How many days to draw, so that the slowest of these decays has mostly faded. */
export function decayHorizon(decays: Decay[], cutoffDays: number): number {
  const ends = decays.map(
    ({ decay_function, decay_param }) => decay_param * (decay_function === 'linear' ? 1 : 3),
  );
  return Math.min(cutoffDays, Math.max(1e-5, ...ends));
}

export function DecayChart({ decay, days }: { decay: Decay; days: number }): VNode {
  const points = Array.from({ length: STEPS + 1 }, (_, step) => {
    return [step / STEPS, shareLeft(decay, (step / STEPS) * days * DAY)] as const;
  });
  return (
    <Plot
      label={`What a report weighs as it ages: ${decayInWords(decay)}`}
      yTicks={[0, 0.5, 1].map((at) => ({ at, label: `${at * 100}%` }))}
      xTicks={[0, 0.5, 1].map((at) => ({ at, label: at === 0 ? 'New' : duration(at * days * DAY) }))}
    >
      <Curve points={points} />
    </Plot>
  );
}
