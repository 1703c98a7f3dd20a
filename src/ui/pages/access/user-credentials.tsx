// What acts for a person, or was made on their authority, as an admin sees it on that person's page.
import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { appColumns } from '../../apps/app-columns.js';
import { Card, RowLink } from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { everything } from '../../http/paging.js';
import { type PageRequest, type Route, idOf, redirect } from '../../http/route.js';
import { visibleTokens } from '../names.js';
import { USERS, loadUser } from './local-users.js';
import { tokenColumns } from './token-columns.js';

/** Nothing for a person who may not see tokens, and no card for a kind that the user has none of. */
export async function credentialCards(request: PageRequest, user: Schemas['Account']): Promise<VNode | null> {
  const { api, person } = request;
  if (!person.can('auth.key.list')) return null;
  const ofUser = { user_id: user.id };
  const [tokens, logins, apps] = await Promise.all([
    visibleTokens(request, { ...ofUser, status: 'active' }),
    everything((options) => api.GET('/api/v1/admin/logins', options), ofUser),
    everything((options) => api.GET('/api/v1/admin/apps', options), ofUser),
  ]);
  const path = `${USERS.path}/${user.id}`;
  const mayRevoke = person.can('auth.key.revoke');
  return (
    <>
      {tokens.length > 0 && (
        <Card title="Tokens" lead="Those that act for this person, or were made on their authority.">
          <Table rows={tokens} columns={tokenColumns(request, { back: path, owner: ({ kind }) => kind })} />
        </Card>
      )}
      {logins.length > 0 && (
        <Card
          title="Logins"
          lead="Their own programs, such as the CLI. Each renews its user token until it ends."
        >
          <Table
            rows={logins}
            columns={[
              { title: 'Began', cell: ({ created_at }) => <When time={created_at} /> },
              { title: 'Ends', cell: ({ expires_at }) => <When time={expires_at} /> },
              mayRevoke && {
                cell: ({ id }) => (
                  <RowLink href={`${path}/logins/${id}/revoke`} label="Revoke" of={`login ${id}`} />
                ),
              },
            ]}
          />
        </Card>
      )}
      {apps.length > 0 && (
        <Card title="Apps" lead="Outside apps that they approved.">
          <Table rows={apps} columns={appColumns(mayRevoke && `${path}/apps`)} />
        </Card>
      )}
    </>
  );
}

export const credentialRoutes: Route[] = (['login', 'app'] as const).flatMap((noun) =>
  confirmRoutes({
    path: `/app/users/:id/${noun}s/:which/revoke`,
    needs: 'auth.key.revoke',
    load: loadUser,
    ask: ({ id, display_name }) => ({
      title: `Revoke this ${noun} of ${display_name}?`,
      text: `It is refused from its next request. They can ${noun === 'app' ? 'approve it' : 'log in'} again.`,
      button: `Revoke ${noun}`,
      back: `${USERS.path}/${id}`,
    }),
    async submit({ api, params }, { id }) {
      await unwrap(
        api.DELETE(`/api/v1/admin/${noun}s/{id}`, { params: { path: { id: idOf(params.which) } } }),
      );
      return redirect(`${USERS.path}/${id}`, `Revoked the ${noun}.`);
    },
  }),
);
