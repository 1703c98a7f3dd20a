import type { VNode } from 'preact';
import type { Schemas } from '../../platform/schemas.js';
import { count, counted } from '../components/values.js';
import { Bars, Plot, across, up } from './plot.js';

type Buckets = Schemas['ScoreHistogram']['buckets'];

/** The buckets are drawn equally wide, so a score is placed relative to the bucket that holds it. */
function placeOf(score: number, buckets: Buckets): number {
  const index = Math.max(
    0,
    buckets.findLastIndex(({ from }) => from <= score),
  );
  const { from = 0, to = null } = buckets[index] ?? {};
  const within = to === null ? 1 - from / score : (score - from) / (to - from);
  return (index + Math.max(0, within)) / buckets.length;
}

export function Histogram({ category, buckets, threshold }: Schemas['ScoreHistogram']): VNode {
  const most = Math.max(1, ...buckets.map((bucket) => bucket.count));
  // The square root keeps the few high scores visible beside the many faded ones.
  const height = (value: number): number =>
    value === 0 ? 0 : Math.max(0.04, 0.78 * Math.sqrt(value / most));
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
  const total = buckets.reduce((sum, bucket) => sum + bucket.count, 0);
  const mark = threshold === null ? undefined : across(placeOf(threshold, buckets));
  return (
    <Plot
      label={`The ${category} scores of ${counted(total, 'address', 'addresses')}`}
      look="short"
      xTicks={buckets.flatMap(({ from }, index) =>
        index % 2 === 0 ? { at: index / buckets.length, label: `${from}` } : [],
      )}
    >
      <Bars
        bars={buckets.map(({ from, to, count: addresses }) => ({
          height: height(addresses),
          title: `${to === null ? `${from} and more` : `${from} to ${to}`}: ${count(addresses)}`,
          look: threshold !== null && from >= threshold ? undefined : 'faint',
        }))}
      />
      {buckets.map(
        ({ count: addresses }, index) =>
          addresses > 0 && (
            <text
              x={across((index + 0.5) / buckets.length)}
              y={up(height(addresses))}
              dy="-0.3em"
              text-anchor="middle"
            >
              {compact.format(addresses)}
            </text>
          ),
      )}
      {mark && (
        <g class="threshold">
          <line x1={mark} x2={mark} y1="0" y2="100%" />
        </g>
      )}
    </Plot>
  );
}
