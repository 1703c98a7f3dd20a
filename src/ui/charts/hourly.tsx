import type { VNode } from 'preact';
import { utcText } from '../../platform/time/words.js';
import { counted } from '../components/values.js';
import { Bars, Plot, roundUp } from './plot.js';

export function HourlyChart({
  hours,
  unit,
}: {
  hours: { hour: string; count: number }[];
  unit: string;
}): VNode {
  const peak = Math.max(0, ...hours.map((hour) => hour.count));
  const top = roundUp(Math.max(2, peak));
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
  return (
    <Plot
      label={`Each of the last ${hours.length} hours; the busiest had ${counted(peak, unit)}`}
      look="tall"
      yTicks={[0, 0.5, 1].map((at) => ({ at, label: compact.format(top * at) }))}
      xTicks={hours.flatMap(({ hour }, index) =>
        index % 4 === 2 ? { at: (index + 0.5) / hours.length, label: hour.slice(11, 16) } : [],
      )}
    >
      <Bars
        bars={hours.map(({ hour, count }, index) => ({
          height: count / top,
          title: `${utcText(hour)}: ${counted(count, unit)}`,
          look: index === hours.length - 1 ? 'faint' : undefined,
        }))}
      />
    </Plot>
  );
}
