import type { VNode } from 'preact';
import type { Schemas } from '../../platform/schemas.js';
import { utcText } from '../../platform/time/words.js';
import { counted } from '../components/values.js';
import { Bars, Plot, roundUp } from './plot.js';

export function HourlyChart({ hours }: { hours: Schemas['Dashboard']['reports_per_hour'] }): VNode {
  const peak = Math.max(0, ...hours.map((hour) => hour.count));
  const top = roundUp(Math.max(2, peak));
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
  return (
    <Plot
      label={`Reports in each of the last ${hours.length} hours; the busiest had ${peak}`}
      look="tall"
      yTicks={[0, 0.5, 1].map((at) => ({ at, label: compact.format(top * at) }))}
      xTicks={hours.flatMap(({ hour }, index) =>
        index % 4 === 2 ? { at: (index + 0.5) / hours.length, label: hour.slice(11, 16) } : [],
      )}
    >
      <Bars
        bars={hours.map(({ hour, count }, index) => ({
          height: count / top,
          title: `${utcText(hour)}: ${counted(count, 'report')}`,
          look: index === hours.length - 1 ? 'faint' : undefined,
        }))}
      />
    </Plot>
  );
}
