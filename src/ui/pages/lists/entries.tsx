import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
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
import { EntryFields, nameOf, saveEntry } from './entry-form.js';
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
            { title: 'Address', cell: (entry) => <Covered entry={entry} /> },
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
              cell: (entry) => (
                <>
                  <RowLink href={`${parent.path}/${entry.id}`} label="Edit" of={nameOf(entry)} />
                  <RowLink href={`${parent.path}/${entry.id}/delete`} label="Delete" of={nameOf(entry)} />
                </>
              ),
            },
          ]}
        />
      </Card>
    </>,
  );
}

function Covered({ entry: { value, hostname, addresses = [], warnings } }: { entry: Entry }): VNode {
  return (
    <>
      {hostname ? <span class="mono address">{hostname}</span> : <Address value={value} />}{' '}
      {addresses.map((address) => (
        <p class="muted">
          <Address value={address} />
        </p>
      ))}
      {warnings.map((text) => (
        <p class="muted">
          <Badge tone="warn">Warning</Badge> {text}
        </p>
      ))}
    </>
  );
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
          <EntryFields kind={kind} />,
        ),
      async submit(request, back) {
        const entry = await saveEntry(request, kind);
        return redirect(back ?? parent.path, `${done} ${nameOf(entry)}.`, ...remarksOn(entry));
      },
    }),
    ...formRoutes({
      path: `${parent.path}/:id`,
      needs,
      load,
      initial: (entry) => ({
        value: nameOf(entry),
        reason: entry.reason,
        expires_at: entry.expires_at && 'keep',
      }),
      show: (entry, state) =>
        formPage(
          {
            title: `Edit ${nameOf(entry)}`,
            parent,
            button: 'Save',
            state,
            deletePath: `${parent.path}/${entry.id}/delete`,
          },
          <EntryFields kind={kind} expiry={entry.expires_at} />,
        ),
      async submit(request, stored) {
        const entry = await saveEntry(request, kind, stored);
        return redirect(parent.path, `Saved ${nameOf(entry)}.`, ...remarksOn(entry));
      },
    }),
    ...confirmRoutes({
      path: `${parent.path}/:id/delete`,
      needs,
      load,
      ask: (entry) => ({
        title: `Delete ${nameOf(entry)} from the ${parent.label.toLowerCase()}?`,
        text: kind.whenRemoved,
        button: 'Delete entry',
        back: parent.path,
      }),
      async submit(request, entry) {
        await unwrap(request.api.DELETE(one, idParams(request)));
        return redirect(parent.path, `Deleted ${nameOf(entry)}.`);
      },
    }),
  ];
}

export const entryRoutes: Route[] = ENTRY_KINDS.flatMap(routesOf);
