// One token: its page, its roles, and revoking it.
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Checkbox, type Option } from '../../components/fields.js';
import type { FormState } from '../../components/form.js';
import { ButtonLink, Card, DeleteLink, Facts, PageHeader } from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { When, counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { everything } from '../../http/paging.js';
import {
  type PageOutcome,
  type PageRequest,
  type Route,
  idOf,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import { localPath } from '../../http/urls.js';
import { roleOptions } from '../names.js';
import { HeldRoles, type Holders, giveRole, removeRoleRoutes } from './held-roles.js';
import { TokenMaker, TokenStatus, fingerprint, isWorking, tokenColumns } from './token-columns.js';

type Token = Schemas['Token'];

interface TokenData {
  token: Token;
  descendants: Token[];
  /** Only a working admin token has one. */
  key: Schemas['Key'] | undefined;
  offered: Option[];
}

export const TOKENS = { path: '/app/tokens', label: 'Tokens' };

export async function listKeys({ api }: PageRequest): Promise<Schemas['Key'][]> {
  return (await unwrap(api.GET('/api/v1/auth/keys'))).keys;
}

function loadToken(request: PageRequest): Promise<Token> {
  return unwrap(request.api.GET('/api/v1/admin/tokens/{id}', idParams(request)));
}

function loadDescendants(request: PageRequest): Promise<Token[]> {
  const { path } = idParams(request).params;
  return everything(({ params }) =>
    request.api.GET('/api/v1/admin/tokens/{id}/descendants', { params: { ...params, path } }),
  );
}

const titleOf = ({ id, name }: Token): string => name ?? `Token ${id}`;

const KEYS: Holders = {
  path: TOKENS.path,
  api: '/api/v1/auth/keys/{id}/roles',
  nameOf: async (request) => titleOf(await loadToken(request)),
};

async function load(request: PageRequest): Promise<TokenData> {
  const [token, descendants, keys, offered] = await Promise.all([
    loadToken(request),
    loadDescendants(request),
    listKeys(request),
    roleOptions(request),
  ]);
  return { token, descendants, key: keys.find(({ actor_id }) => actor_id === token.id), offered };
}

function show(
  { token, descendants, key, offered }: TokenData,
  state: FormState,
  request: PageRequest,
): PageOutcome {
  const { person, now } = request;
  const path = `${TOKENS.path}/${token.id}`;
  const hasWorking = [token, ...descendants].some((each) => isWorking(each, now));
  return page(
    titleOf(token),
    <>
      <PageHeader title={titleOf(token)} parent={TOKENS} badge={<TokenStatus token={token} />}>
        {token.kind === 'admin' && person.can('audit.read') && (
          <ButtonLink href={`/app/audit-log?actor_kind=admin-token&actor_id=${token.id}`}>
            Activity
          </ButtonLink>
        )}
        {hasWorking && person.can('auth.key.revoke') && (
          <DeleteLink href={`${path}/revoke`}>Revoke</DeleteLink>
        )}
      </PageHeader>
      <Card narrow>
        <Facts
          facts={{
            Token: <span class="mono">{fingerprint(token)}</span>,
            Kind: token.kind,
            'Last used': <When time={token.last_used_at} />,
            Expires: <When time={token.expires_at} />,
            'Made by': <TokenMaker token={token} />,
            'Rotated to': token.successor_id && (
              <a href={`${TOKENS.path}/${token.successor_id}`}>Token {token.successor_id}</a>
            ),
          }}
        />
      </Card>
      {key && <HeldRoles path={path} held={key.role_ids} offered={offered} state={state} />}
      {descendants.length > 0 && (
        <Card title="Descendants" lead="What it made, what those made, and the rotations of each.">
          <Table
            rows={descendants}
            columns={tokenColumns(request, { back: path, owner: ({ kind }) => kind })}
          />
        </Card>
      )}
    </>,
  );
}

const revoking = confirmRoutes({
  path: '/app/tokens/:id/revoke',
  needs: 'auth.key.revoke',
  async load(request) {
    const { person, params, query, now } = request;
    const id = idOf(params.id);
    const back = localPath(query.raw('return_to')) ?? TOKENS.path;
    if (!person.can('auth.key.list')) return { id, back, name: `#${id}`, working: [] };
    const working = (await loadDescendants(request)).filter((token) => isWorking(token, now));
    return { id, back, name: fingerprint(await loadToken(request)), working };
  },
  ask: ({ name, back, working }, request) => ({
    title: `Revoke the token ${name}?`,
    text: 'Whatever uses it is refused from its next request. This cannot be undone.',
    fields: working.length > 0 && (
      <>
        <Checkbox
          name="cascade"
          label={`Also revoke the ${counted(working.length, 'token')} below`}
          hint="It made them, or they came from those, or by rotation. After a leak, tick this."
        />
        <Table rows={working} columns={tokenColumns(request, { owner: ({ kind }) => kind })} />
      </>
    ),
    wide: working.length > 0,
    button: 'Revoke token',
    back,
  }),
  async submit({ api, form }, { id, name, back, working }) {
    const cascade = form.has('cascade');
    await unwrap(api.DELETE('/api/v1/admin/tokens/{id}', { params: { path: { id }, query: { cascade } } }));
    return redirect(
      back,
      `Revoked ${name}${cascade ? ` and ${counted(working.length, 'descendant')}` : ''}.`,
    );
  },
});

export const oneTokenRoutes: Route[] = [
  ...formRoutes({
    path: '/app/tokens/:id',
    needs: 'auth.key.list',
    load,
    show,
    submit: (request) => giveRole(request, KEYS),
  }),
  ...removeRoleRoutes(KEYS),
  ...revoking,
];
