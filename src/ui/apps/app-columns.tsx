import type { VNode } from 'preact';
import type { Schemas } from '../../platform/schemas.js';
import { RowLink } from '../components/parts.js';
import { type Column, Named } from '../components/table.js';
import { When } from '../components/values.js';
import { LISTS, RECORD_TYPES, ROLES } from './words.js';

function Reach({ approved }: { approved: Schemas['AppRecords'] }): VNode {
  const lines = [
    ...RECORD_TYPES.map(({ type, label }) => ({ label, names: approved[type].map(({ name }) => name) })),
    { label: 'Changes', names: approved.lists.map((list) => LISTS[list].label) },
  ].filter(({ names }) => names.length > 0);
  if (lines.length === 0) return <span class="muted">No records</span>;
  return (
    <>
      {lines.map(({ label, names }) => (
        <p>
          <span class="muted">{label}:</span> {names.join(', ')}
        </p>
      ))}
    </>
  );
}

/** `path` is where the pages that revoke them are, if the person may. */
export function appColumns(path: string | false): (Column<Schemas['App']> | false)[] {
  return [
    { title: 'App', cell: ({ app_client_id }) => <Named name={app_client_id} /> },
    { title: 'Role', cell: ({ role }) => ROLES[role].label },
    { title: 'Reach', cell: ({ approved }) => <Reach approved={approved} /> },
    { title: 'Approved', cell: ({ approved_at }) => <When time={approved_at} /> },
    { title: 'Last used', cell: ({ last_used_at }) => <When time={last_used_at} /> },
    path !== false && {
      cell: ({ id, app_client_id }) => (
        <RowLink href={`${path}/${id}/revoke`} label="Revoke" of={app_client_id} />
      ),
    },
  ];
}
