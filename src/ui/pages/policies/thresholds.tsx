import type { ComponentChildren, VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Histogram } from '../../charts/histogram.js';
import { Card } from '../../components/parts.js';

type Row = Schemas['ScoreHistogram'];

interface Props {
  rows: Row[];
  lead: string;
  /** What stands beside the histogram. */
  beside: (row: Row) => ComponentChildren;
}

export function Thresholds({ rows, lead, beside }: Props): VNode {
  return (
    <Card title="Thresholds" lead={`${lead} Bars count addresses by score.`}>
      <div class="thresholds">
        {rows.map((row) => (
          <div>
            <div>{beside(row)}</div>
            {row.buckets.some(({ count }) => count > 0) ? (
              <Histogram {...row} />
            ) : (
              <p class="hint">No address has a score here.</p>
            )}
          </div>
        ))}
      </div>
    </Card>
  );
}
