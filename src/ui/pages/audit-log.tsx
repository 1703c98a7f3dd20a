import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import type { ComponentChildren, VNode } from 'preact';
import type { operations } from '../../../generated/api.js';
import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { Checkbox, NumberField, SelectField, TextField, TimeField } from '../components/fields.js';
import { Filters, type FormState } from '../components/form.js';
import { ButtonLink, Card, Data, Empty, PageHeader } from '../components/parts.js';
import { Named, type Paged, PagedTable } from '../components/table.js';
import { When } from '../components/values.js';
import { orShowAgain } from '../http/form-routes.js';
import type { Input } from '../http/input.js';
import { pageQuery } from '../http/paging.js';
import { type Outcome, type PageOutcome, type PageRequest, type Route, get, page } from '../http/route.js';

const CATEGORIES = ['auth', 'config', 'reputation'] as const;
const ACTOR_KINDS = ['user', 'admin-token', 'reporter', 'consumer', 'app', 'system'] as const;
const TYPES = { csv: 'text/csv; charset=utf-8', ndjson: 'application/x-ndjson' };

const anyOf = (names: readonly string[]): { value: string; label: string }[] => [
  { value: '', label: 'Any' },
  ...names.map((name) => ({ value: name, label: name })),
];

type RowFilters = Omit<NonNullable<operations['exportAuditLog']['parameters']['query']>, 'format'>;

function readFilters(query: Input): RowFilters {
  const action = query.optional('action');
  const actor_kind = query.optionalChoice('actor_kind', ACTOR_KINDS);
  return {
    category: query.optionalChoice('category', CATEGORIES),
    actor_kind,
    actor_id: query.optionalNumber('actor_id'),
    action,
    subject_type: query.optional('subject_type'),
    subject_id: query.optional('subject_id'),
    from: query.optionalTime('from'),
    to: query.optionalTime('to', 'end'),
    // Whoever asks for a machine's rows, or for one action, wants them even if they are routine.
    routine:
      query.has('routine') || action !== undefined || actor_kind === 'reporter' || actor_kind === 'consumer',
  };
}

function Rows({ rows }: { rows: Paged<Schemas['AuditRow']> }): VNode {
  return (
    <Card>
      <PagedTable
        of={rows}
        empty={<Empty icon="audit" title="No row matches" />}
        columns={[
          {
            title: 'Action',
            cell: ({ action, event_category }) => (
              <div class="unbroken">
                <Named name={action} note={event_category} />
              </div>
            ),
          },
          { title: 'Time', cell: ({ created_at }) => <When time={created_at} exact /> },
          {
            title: 'Actor',
            cell: ({ actor_kind, actor_id, actor_name }) => (
              <>
                {actor_name ?? actor_kind}
                {actor_id !== null && <p class="hint">{`${actor_kind} ${actor_id}`}</p>}
              </>
            ),
          },
          {
            title: 'Subject',
            cell: ({ subject_type, subject_id }) => (
              <>
                <span class="unbroken">{subject_type}</span> {subject_id}
              </>
            ),
          },
          { title: 'Details', cell: ({ details }) => <Data value={details} /> },
        ]}
      />
    </Card>
  );
}

function showLog(request: PageRequest): Promise<Outcome> {
  const { api, person, query } = request;
  const exportPath = (format: string): string => {
    const fields = new URLSearchParams(query.fields);
    fields.set('format', format);
    return `/app/audit-log/export?${fields}`;
  };
  const show = (state: FormState, rows?: ComponentChildren): PageOutcome =>
    page(
      'Audit log',
      <>
        <PageHeader title="Audit log" lead="Who changed what, and when. Nobody can edit it.">
          {person.can('audit.export') && <ButtonLink href={exportPath('csv')}>Export CSV</ButtonLink>}
          {person.can('audit.export') && <ButtonLink href={exportPath('ndjson')}>Export NDJSON</ButtonLink>}
        </PageHeader>
        <Card>
          <Filters state={state}>
            <TextField name="action" label="Action" placeholder="token.revoked" />
            <SelectField name="category" label="Category" options={anyOf(CATEGORIES)} />
            <SelectField name="actor_kind" label="Actor" options={anyOf(ACTOR_KINDS)} />
            <NumberField name="actor_id" label="Actor id" />
            <TextField name="subject_type" label="Subject type" placeholder="policy" />
            <TextField name="subject_id" label="Subject id" />
            <TimeField name="from" label="From" />
            <TimeField name="to" label="To" />
            <Checkbox name="routine" label="With reports and pulls" />
          </Filters>
        </Card>
        {rows}
      </>,
    );
  return orShowAgain(
    query,
    async () => {
      const params = { query: { ...readFilters(query), ...pageQuery(request) } };
      return show(
        { values: query },
        <Rows rows={await unwrap(api.GET('/api/v1/admin/audit-log', { params }))} />,
      );
    },
    show,
  );
}

async function exportLog({ api, query }: PageRequest): Promise<Outcome> {
  const format = query.choice('format', ['csv', 'ndjson']);
  const params = { query: { ...readFilters(query), format } };
  const stream = await unwrap(api.GET('/api/v1/admin/audit-log/export', { params, parseAs: 'stream' }));
  return {
    kind: 'download',
    name: `irdb-audit-log.${format}`,
    type: TYPES[format],
    body: stream instanceof ReadableStream ? Readable.fromWeb(stream) : Readable.from([]),
  };
}

export const auditRoutes: Route[] = [
  get('/app/audit-log', 'audit.read', showLog),
  get('/app/audit-log/export', 'audit.export', exportLog),
];
