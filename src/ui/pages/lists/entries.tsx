import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { Filters } from '../../components/form.js';
import { AddLink, Badge, ButtonLink, Card, Empty, PageHeader, RowLink } from '../../components/parts.js';
import { PagedTable } from '../../components/table.js';
import { Address, When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { sentence } from '../../http/failures.js';
import { formRoutes } from '../../http/form-routes.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Notice,
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import { localPath } from '../../http/urls.js';
import { importRoutes } from './entry-import.js';
import { ENTRY_KINDS, type EntryKind } from './entry-kinds.js';

type Entry = Schemas['ListEntry'];

async function listEntries(request: PageRequest, kind: EntryKind): Promise<Outcome> {
  const { api, person, query, now } = request;
  const { parent, verb, empty } = kind;
  const q = query.optional('q');
  const entries = await unwrap(api.GET(kind.api, { params: { query: { q, ...pageQuery(request) } } }));
  const mayWrite = person.can(`${kind.resource}.write`);
  return page(
    parent.label,
    <>
      <PageHeader title={parent.label} lead={kind.lead}>
        {mayWrite && <ButtonLink href={`${parent.path}/import`}>Import many</ButtonLink>}
        {mayWrite && <AddLink href={`${parent.path}/new`}>{verb} an address</AddLink>}
      </PageHeader>
      <Card>
        {(q !== undefined || entries.total > 0) && (
          <Filters state={{ values: query }}>
            <TextField name="q" label="Address or reason" />
          </Filters>
        )}
        <PagedTable
          of={entries}
          empty={
            q ? (
              <Empty icon="search" title="No entry matches" />
            ) : (
              <Empty icon={verb === 'Block' ? 'block' : 'allow'} title={empty.title}>
                {empty.text}
              </Empty>
            )
          }
          columns={[
            {
              title: 'Address',
              cell: ({ value, warnings }) => (
                <>
                  <Address value={value} /> {warnings.length > 0 && <Badge tone="warn">Special range</Badge>}
                </>
              ),
            },
            { title: 'Reason', cell: ({ reason }) => reason },
            {
              title: 'Expires',
              cell: ({ expires_at }) =>
                expires_at && Date.parse(expires_at) <= now ? (
                  <Badge>Expired</Badge>
                ) : (
                  <When time={expires_at} />
                ),
            },
            { title: 'Added', cell: ({ created_at }) => <When time={created_at} /> },
            mayWrite && {
              cell: ({ id, value }) => (
                <>
                  <RowLink href={`${parent.path}/${id}`} label="Edit" of={value} />
                  <RowLink href={`${parent.path}/${id}/delete`} label="Delete" of={value} />
                </>
              ),
            },
          ]}
        />
      </Card>
    </>,
  );
}

function EntryFields({ expiry }: { expiry?: string | null }): VNode {
  return (
    <>
      <div class="fields">
        <TextField
          name="value"
          label="Address or CIDR"
          placeholder="192.0.2.7 or 198.51.100.0/24"
          required
          mono
        />
        <ExpiryField current={expiry} />
      </div>
      <TextField name="reason" label="Reason" hint="For whoever looks it up later." />
    </>
  );
}

function readEntry(request: PageRequest): Schemas['ListEntryInput'] {
  return {
    value: request.form.required('value'),
    reason: request.form.text('reason'),
    expires_at: readExpiry(request),
  };
}

function remarksOn({ value, normalized_from, warnings }: Entry): Notice[] {
  const widened = normalized_from
    ? [`${normalized_from} has host bits set, so it stands for all of ${value}.`]
    : [];
  return [...widened, ...warnings].map((text) => ({ tone: 'warn', text: sentence(text) }));
}

function routesOf(kind: EntryKind): Route[] {
  const { parent, verb, done } = kind;
  const needs = `${kind.resource}.write` as const;
  const one = `${kind.api}/{id}` as const;
  const load = (request: PageRequest): Promise<Entry> => unwrap(request.api.GET(one, idParams(request)));
  return [
    get(parent.path, `${kind.resource}.read`, (request) => listEntries(request, kind)),
    ...importRoutes(kind),
    ...formRoutes({
      path: `${parent.path}/new`,
      needs,
      load: ({ query }) => localPath(query.raw('return_to')),
      initial: (_, { query }) => ({ value: query.text('value') }),
      show: (back, state) =>
        formPage(
          {
            title: `${verb} an address`,
            lead: kind.lead,
            parent: back ? { path: back, label: 'Back' } : parent,
            button: verb,
            state,
          },
          <EntryFields />,
        ),
      async submit(request, back) {
        const entry = await unwrap(request.api.POST(kind.api, { body: readEntry(request) }));
        return redirect(back ?? parent.path, `${done} ${entry.value}.`, ...remarksOn(entry));
      },
    }),
    ...formRoutes({
      path: `${parent.path}/:id`,
      needs,
      load,
      initial: ({ value, reason, expires_at }) => ({ value, reason, expires_at: expires_at && 'keep' }),
      show: ({ id, value, expires_at }, state) =>
        formPage(
          {
            title: `Edit ${value}`,
            parent,
            button: 'Save',
            state,
            deletePath: `${parent.path}/${id}/delete`,
          },
          <EntryFields expiry={expires_at} />,
        ),
      async submit(request) {
        const entry = await unwrap(
          request.api.PATCH(one, { ...idParams(request), body: readEntry(request) }),
        );
        return redirect(parent.path, `Saved ${entry.value}.`, ...remarksOn(entry));
      },
    }),
    ...confirmRoutes({
      path: `${parent.path}/:id/delete`,
      needs,
      load,
      ask: ({ value }) => ({
        title: `Delete ${value} from the ${parent.label.toLowerCase()}?`,
        text: kind.whenRemoved,
        button: 'Delete entry',
        back: parent.path,
      }),
      async submit(request, { value }) {
        await unwrap(request.api.DELETE(one, idParams(request)));
        return redirect(parent.path, `Deleted ${value}.`);
      },
    }),
  ];
}

export const entryRoutes: Route[] = ENTRY_KINDS.flatMap(routesOf);
