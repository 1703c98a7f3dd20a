import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Card } from '../../components/parts.js';
import { count, counted } from '../../components/values.js';

function Sample({ title, total, values }: { title: string; total: number; values: string[] }): VNode {
  return (
    <div class="field">
      <h3>
        {count(total)} {title}{' '}
        {total > values.length && <span class="hint">(the first {values.length})</span>}
      </h3>
      {total > 0 && (
        <pre class="samples data" tabindex={0}>
          {values.join('\n')}
        </pre>
      )}
    </div>
  );
}

export function Preview({ preview }: { preview: Schemas['PolicyPreview'] }): VNode {
  const { added, removed, added_sample, removed_sample } = preview;
  return (
    <Card
      title={`The list would have ${counted(preview.count, 'entry', 'entries')}`}
      lead="Nothing is saved yet."
    >
      <div class="fields">
        <Sample title="added" total={added} values={added_sample} />
        <Sample title="removed" total={removed} values={removed_sample} />
      </div>
      <div class="actions">
        <button class="primary" name="intent" value="save">
          Save policy
        </button>
      </div>
    </Card>
  );
}
