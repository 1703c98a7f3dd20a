import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { HourlyChart } from '../../charts/hourly.js';
import { useCan } from '../../components/page-context.js';
import { Card } from '../../components/parts.js';

type Hours = Schemas['Dashboard']['stopped_per_hour'];

const TITLES = {
  stopped: 'Packets stopped per hour',
  observed: 'Packets that hosts in observe mode would have stopped',
};

export function totalOf(hours: Hours, count: keyof typeof TITLES): number {
  return hours.reduce((sum, hour) => sum + hour[count], 0);
}

export function StoppedCharts({ hours }: { hours: Hours }): VNode {
  const link = useCan()('consumers.read') && <a href="/app/hosts">All hosts</a>;
  const counts = (['stopped', 'observed'] as const).filter((count) => totalOf(hours, count) > 0);
  return (
    <>
      {counts.map((count) => (
        <Card title={TITLES[count]} lead="The last 24 hours, in UTC" aside={link}>
          <HourlyChart unit="packet" hours={hours.map((each) => ({ hour: each.hour, count: each[count] }))} />
        </Card>
      ))}
    </>
  );
}
