import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { MINUTE } from '../../../platform/time/clock.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { type Option, SelectField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { Filters } from '../../components/form.js';
import { AddLink, Callout, Card, Copyable, Empty, PageHeader } from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { formRoutes } from '../../http/form-routes.js';
import { pageQuery } from '../../http/paging.js';
import { type Outcome, type PageRequest, type Route, get, page, redirect } from '../../http/route.js';
import type { Slot } from '../../sessions/session-storage.js';
import { nameIn, roleOptions, visibleConsumers, visibleReporters } from '../names.js';
import { tokenColumns } from './token-columns.js';
import { TOKENS as parent, listKeys, oneTokenRoutes } from './token.js';

const ISSUED: Slot<string> = { name: 'issued:admin' };

const KINDS = ['reporter', 'consumer', 'admin', 'user', 'app'] as const;
const STATUSES = ['active', 'expired', 'revoked'] as const;

function choices(all: string, values: readonly string[]): Option[] {
  return [{ value: '', label: all }, ...values.map((value) => ({ value, label: value }))];
}

async function listTokens(request: PageRequest): Promise<Outcome> {
  const { api, person, query, url } = request;
  const filters = {
    name: query.optional('name'),
    kind: query.optionalChoice('kind', KINDS),
    status: query.optionalChoice('status', STATUSES),
  };
  const [tokens, keys, reporters, consumers] = await Promise.all([
    unwrap(api.GET('/api/v1/admin/tokens', { params: { query: { ...pageQuery(request), ...filters } } })),
    listKeys(request),
    visibleReporters(request),
    visibleConsumers(request),
  ]);
  function owner({ id, kind, role, reporter_id, consumer_id, user_id }: Schemas['Token']): VNode {
    if (kind === 'user' || kind === 'app')
      return (
        <Named
          name={`User ${user_id}`}
          href={person.can('users.read') && `/app/users/${user_id}`}
          note={`${kind} token`}
        />
      );
    const key = keys.find(({ actor_id }) => actor_id === id);
    const [ownerId, owners] = kind === 'reporter' ? [reporter_id, reporters] : [consumer_id, consumers];
    const text = ownerId ? nameIn(owners, ownerId) : (key?.role_ids.join(', ') ?? role) || 'no role';
    const href = key
      ? `${parent.path}/${id}`
      : owners.some((each) => each.id === ownerId) && `/app/${kind}s/${ownerId}`;
    return (
      <>
        {href ? <a href={href}>{text}</a> : text}
        <p class="hint">{kind} token</p>
      </>
    );
  }
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="What machines use to call the API. A reporter's or consumer's is made on its own page."
      >
        {person.can('auth.key.create') && <AddLink href="/app/tokens/new">New admin token</AddLink>}
      </PageHeader>
      <Card>
        <Filters state={{ values: query }}>
          <TextField name="name" label="Exact name" />
          <SelectField name="kind" label="Kind" options={choices('Of machines', KINDS)} />
          <SelectField name="status" label="Status" options={choices('Any', STATUSES)} />
        </Filters>
        <PagedTable
          of={tokens}
          columns={tokenColumns(request, { back: parent.path, owner })}
          empty={
            url.search ? (
              <Empty icon="token" title="No token matches" />
            ) : (
              <Empty icon="token" title="No tokens yet">
                Adding a reporter or a consumer makes one. An admin token is for scripts that manage IRDB.
              </Empty>
            )
          }
        />
      </Card>
    </>,
  );
}

async function showIssued({ session, apiUrl }: PageRequest): Promise<Outcome> {
  const token = await session.storage.take(ISSUED);
  if (token === undefined) return redirect(parent.path);
  return page(
    'Your new token',
    <>
      <PageHeader title="Your new token" parent={parent} />
      <Card narrow>
        <Callout tone="warn">
          It is shown only this once. Copy it before you leave or reload this page.
        </Callout>
        <Copyable label="Token" text={token} />
        <Copyable
          label="To try it"
          text={`curl '${apiUrl}/api/v1/auth/me' \\\n  -H 'Authorization: Bearer ${token}'`}
        />
      </Card>
    </>,
  );
}

export const tokenRoutes: Route[] = [
  get(parent.path, 'auth.key.list', listTokens),
  get('/app/tokens/issued', 'auth.key.create', showIssued),
  ...formRoutes({
    path: '/app/tokens/new',
    needs: 'auth.key.create',
    load: roleOptions,
    initial: () => ({ role: 'viewer', expires_at: 90 * 24 }),
    show: (roles, state) =>
      formPage(
        {
          title: 'New admin token',
          lead: 'For a script. It never does more than you can.',
          parent,
          button: 'Create token',
          state,
        },
        <>
          <TextField name="name" label="Name" hint="What will use it." required />
          <div class="fields">
            <SelectField name="role" label="Role" options={roles} />
            <ExpiryField />
          </div>
        </>,
      ),
    async submit(request) {
      const { api, form, session } = request;
      const body = {
        kind: 'admin',
        name: form.required('name'),
        role: form.required('role'),
        expires_at: readExpiry(request),
      } as const;
      const { raw_token } = await unwrap(api.POST('/api/v1/admin/tokens', { body }));
      await session.storage.write(ISSUED, raw_token, 5 * MINUTE);
      return redirect('/app/tokens/issued');
    },
  }),
  ...oneTokenRoutes,
];
