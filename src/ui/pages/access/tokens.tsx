import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { MINUTE } from '../../../platform/time/clock.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { SelectField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import {
  AddLink,
  Callout,
  Card,
  Copyable,
  DeleteLink,
  Empty,
  Facts,
  PageHeader,
} from '../../components/parts.js';
import { PagedTable } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idOf,
  notFound,
  page,
  redirect,
} from '../../http/route.js';
import { localPath } from '../../http/urls.js';
import type { Slot } from '../../sessions/session-storage.js';
import { nameIn, roleOptions, visibleConsumers, visibleReporters, visibleTokens } from '../names.js';
import { HeldRoles, type Holders, giveRole, removeRoleRoutes } from './held-roles.js';
import { fingerprint, tokenColumns } from './token-columns.js';

const parent = { path: '/app/tokens', label: 'Tokens' };
const ISSUED: Slot<string> = { name: 'issued:admin' };

async function listKeys({ api }: PageRequest): Promise<Schemas['Key'][]> {
  return (await unwrap(api.GET('/api/v1/auth/keys'))).keys;
}

async function loadKey(request: PageRequest): Promise<Schemas['Key'] & { title: string }> {
  const id = idOf(request.params.id);
  const key = (await listKeys(request)).find(({ actor_id }) => actor_id === id);
  if (!key) throw notFound();
  return { ...key, title: key.name ?? `Admin token ${id}` };
}

const KEYS: Holders = {
  path: parent.path,
  api: '/api/v1/auth/keys/{id}/roles',
  nameOf: async (request) => (await loadKey(request)).title,
};

async function listTokens(request: PageRequest): Promise<Outcome> {
  const { api, person } = request;
  const [tokens, keys, reporters, consumers] = await Promise.all([
    unwrap(api.GET('/api/v1/admin/tokens', { params: { query: pageQuery(request) } })),
    listKeys(request),
    visibleReporters(request),
    visibleConsumers(request),
  ]);
  function owner({ id, kind, role, reporter_id, consumer_id }: Schemas['Token']): VNode {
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
        <PagedTable
          of={tokens}
          columns={tokenColumns(request, { back: parent.path, owner })}
          empty={
            <Empty icon="token" title="No tokens yet">
              Adding a reporter or a consumer makes one. An admin token is for scripts that manage IRDB.
            </Empty>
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
  ...formRoutes({
    path: '/app/tokens/:id',
    needs: 'auth.key.list',
    load: async (request) => ({ key: await loadKey(request), offered: await roleOptions(request) }),
    show: ({ key, offered }, state, { person }) =>
      page(
        key.title,
        <>
          <PageHeader title={key.title} parent={parent}>
            {person.can('auth.key.revoke') && (
              <DeleteLink href={`${parent.path}/${key.actor_id}/revoke`}>Revoke</DeleteLink>
            )}
          </PageHeader>
          <Card narrow>
            <Facts
              facts={{
                'Last used': <When time={key.last_used_at} />,
                Expires: <When time={key.expires_at} />,
                'Made by': key.maker_token_id
                  ? `Token ${key.maker_token_id}`
                  : key.user_id
                    ? `User ${key.user_id}`
                    : 'The host',
              }}
            />
          </Card>
          <HeldRoles
            path={`${parent.path}/${key.actor_id}`}
            held={key.role_ids}
            offered={offered}
            state={state}
          />
        </>,
      ),
    submit: (request) => giveRole(request, KEYS),
  }),
  ...removeRoleRoutes(KEYS),
  ...confirmRoutes({
    path: '/app/tokens/:id/revoke',
    needs: 'auth.key.revoke',
    async load(request) {
      const id = idOf(request.params.id);
      const token = (await visibleTokens(request)).find((each) => each.id === id);
      return {
        id,
        name: token ? fingerprint(token) : `#${id}`,
        back: localPath(request.query.raw('return_to')) ?? parent.path,
      };
    },
    ask: ({ name, back }) => ({
      title: `Revoke the token ${name}?`,
      text: 'Whatever uses it is refused from its next request. This cannot be undone.',
      button: 'Revoke token',
      back,
    }),
    async submit({ api }, { id, name, back }) {
      await unwrap(api.DELETE('/api/v1/admin/tokens/{id}', { params: { path: { id } } }));
      return redirect(back, `Revoked ${name}.`);
    },
  }),
];
