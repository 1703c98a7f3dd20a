import type { VNode } from 'preact';
import { DAY } from '../../platform/time/clock.js';
import { scoreText } from '../components/values.js';
import { Curve, Plot, type Point, across, roundUp, up } from './plot.js';
import { type Sample, type ScoreInputs, scoreHistory } from './score-history.js';

export interface Threshold {
  policy: string;
  threshold: number;
}

interface Props {
  category: string;
  inputs: Omit<ScoreInputs, 'thresholds'>;
  thresholds: Threshold[];
}

export function ScoreChart({ category, inputs, thresholds }: Props): VNode {
  const levels = [...new Set(thresholds.map(({ threshold }) => threshold))].sort((a, b) => a - b);
  const { past, future } = scoreHistory({ ...inputs, thresholds: levels });
  const { now, score } = inputs;
  const start = past[0]?.[0] ?? now;
  const end = future.at(-1)?.[0] ?? now;
  const top = roundUp(Math.max(0.01, ...levels, ...past.map(([, value]) => value)) * 1.05);
  // On a linear scale, a high score would press the thresholds into one line.
  const power = top > 16 * (levels[0] ?? top) ? 0.5 : 1;
  const x = (time: number): number => (time - start) / (end - start);
  const y = (value: number): number => (value / top) ** power;
  const point = ([time, value]: Sample): Point => [x(time), y(value)];

  const dates = new Intl.DateTimeFormat('en-GB', {
    timeZone: 'UTC',
    ...(end - start > 2 * DAY ? { day: 'numeric', month: 'short' } : { hour: '2-digit', minute: '2-digit' }),
  });
  const xTicks = [0, 0.25, 0.5, 0.75, 1]
    .filter((at) => Math.abs(at - x(now)) > 0.2)
    .map((at) => ({ at, label: dates.format(start + at * (end - start)) }));

  return (
    <>
      <Plot
        label={`The ${category} score, past and projected, against the thresholds. It is ${scoreText(score)} now.`}
        look="tall"
        xTicks={[...xTicks, { at: x(now), label: 'Now' }]}
        yTicks={[0, 0.5, 1].map((at) => ({ at, label: scoreText(top * at ** (1 / power)) }))}
      >
        <Curve points={past.map(point)} />
        <Curve points={future.map(point)} look="projected" />
        <g class="threshold">
          {levels.map((level) => (
            <line x1="0" x2="100%" y1={up(y(level))} y2={up(y(level))} />
          ))}
        </g>
        <line class="axis" x1={across(x(now))} x2={across(x(now))} y1="0" y2="100%" />
        <circle class="dot" cx={across(x(now))} cy={up(y(score))} r="4.5" />
      </Plot>
      <Legend thresholds={thresholds} />
    </>
  );
}

/** Under the plot, where close thresholds cannot cover each other or the curve. */
function Legend({ thresholds }: Pick<Props, 'thresholds'>): VNode | null {
  if (thresholds.length === 0) return null;
  const falling = thresholds.toSorted((a, b) => b.threshold - a.threshold);
  return (
    <p class="legend hint">
      Thresholds: {falling.map(({ policy, threshold }) => `${policy}\u00a0${threshold}`).join(' · ')}
    </p>
  );
}
