import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { useCan } from '../../components/page-context.js';
import { Card } from '../../components/parts.js';
import { Named, Table } from '../../components/table.js';
import { When, count } from '../../components/values.js';

export function Stops({ stops }: { stops: Schemas['AddressStop'][] }): VNode | null {
  const can = useCan();
  if (stops.length === 0) return null;
  return (
    <Card title="Where it was stopped" lead="Packets, on the hosts that have seen it in the last 30 days">
      <Table
        rows={stops}
        columns={[
          {
            title: 'Host',
            cell: ({ consumer_id: id, name }) => (
              <Named href={can('consumers.read', id) && `/app/consumers/${id}`} name={name} />
            ),
          },
          { title: 'Stopped', number: true, cell: ({ stopped }) => count(stopped) },
          stops.some(({ observed }) => observed > 0) && {
            title: 'Only observed',
            number: true,
            cell: ({ observed }) => count(observed),
          },
          { title: 'Last', cell: ({ last_at }) => <When time={last_at} /> },
        ]}
      />
    </Card>
  );
}
