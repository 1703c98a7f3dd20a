import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { ActionButton } from '../../components/form.js';
import { Badge, Badges, ButtonLink, Card, DeleteLink, Facts, PageHeader } from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idParams,
  page,
  post,
  redirect,
} from '../../http/route.js';
import { roleOptions } from '../names.js';
import { HeldRoles, type Holders, giveRole, removeRoleRoutes } from './held-roles.js';

type Account = Schemas['Account'];

const parent = { path: '/app/users', label: 'Users' };

function loadUser(request: PageRequest): Promise<Account> {
  return unwrap(request.api.GET('/api/v1/admin/users/{id}', idParams(request)));
}

const USERS: Holders = {
  path: parent.path,
  api: '/api/v1/admin/users/{id}/roles',
  nameOf: async (request) => (await loadUser(request)).display_name,
};

function UserStatus({ disabled }: Account): VNode {
  return disabled ? <Badge tone="bad">Disabled</Badge> : <Badge tone="good">Enabled</Badge>;
}

const wayIn = ({ is_local }: Account): string => (is_local ? 'Local password' : 'Single sign-on');

async function listUsers(request: PageRequest): Promise<Outcome> {
  const users = await unwrap(
    request.api.GET('/api/v1/admin/users', { params: { query: pageQuery(request) } }),
  );
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="People appear here when they first sign in, even if they were turned away."
      />
      <Card>
        <PagedTable
          of={users}
          columns={[
            {
              title: 'Name',
              cell: ({ id, display_name, email }) => (
                <Named href={`${parent.path}/${id}`} name={display_name} note={email} />
              ),
            },
            { title: 'Status', cell: (user) => <UserStatus {...user} /> },
            {
              title: 'Roles',
              cell: ({ role, role_ids }) => (
                <Badges labels={[...new Set(role === 'none' ? role_ids : [role, ...role_ids])]} />
              ),
            },
            { title: 'Signs in with', cell: wayIn },
            { title: 'Last sign-in', cell: ({ last_login_at }) => <When time={last_login_at} /> },
          ]}
        />
      </Card>
    </>,
  );
}

async function setDisabled(request: PageRequest, disabled: boolean): Promise<Outcome> {
  const { id, display_name } = await unwrap(
    request.api.PATCH('/api/v1/admin/users/{id}', { ...idParams(request), body: { disabled } }),
  );
  return redirect(`${parent.path}/${id}`, `${disabled ? 'Disabled' : 'Enabled'} ${display_name}.`);
}

export const userRoutes: Route[] = [
  get(parent.path, 'users.read', listUsers),
  ...formRoutes({
    path: '/app/users/:id',
    needs: 'users.read',
    load: async (request) => ({ user: await loadUser(request), offered: await roleOptions(request) }),
    show({ user, offered }, state, { person }) {
      const path = `${parent.path}/${user.id}`;
      const isOneself = user.id === person.profile.user_id;
      return page(
        user.display_name,
        <>
          <PageHeader
            title={user.display_name}
            lead={user.email}
            parent={parent}
            badge={<UserStatus {...user} />}
          >
            {person.can('audit.read') && (
              <ButtonLink href={`/app/audit-log?actor_kind=user&actor_id=${user.id}`}>Activity</ButtonLink>
            )}
            {person.can('users.write') &&
              (user.disabled ? (
                <ActionButton action={`${path}/enable`} label="Enable" />
              ) : (
                <DeleteLink href={`${path}/disable`}>Disable</DeleteLink>
              ))}
          </PageHeader>
          <Card narrow>
            <Facts
              facts={{
                'Signs in with': wayIn(user),
                'Role from sign-in': user.role,
                'Last sign-in': <When time={user.last_login_at} />,
                'First seen': <When time={user.created_at} />,
              }}
            />
          </Card>
          <HeldRoles
            path={path}
            held={user.role_ids}
            offered={isOneself ? [] : offered}
            state={state}
            lead={
              isOneself
                ? 'Nobody can give a role to themselves.'
                : 'Given by hand. They stay, whatever the groups say.'
            }
          />
        </>,
      );
    },
    submit: (request) => giveRole(request, USERS),
  }),
  ...removeRoleRoutes(USERS),
  post('/app/users/:id/enable', 'users.write', (request) => setDisabled(request, false)),
  ...confirmRoutes({
    path: '/app/users/:id/disable',
    needs: 'users.write',
    load: loadUser,
    ask: ({ id, display_name }) => ({
      title: `Disable ${display_name}?`,
      text: 'They are signed out at their next request and cannot sign in. Their admin tokens and apps stop working too.',
      button: 'Disable user',
      back: `${parent.path}/${id}`,
    }),
    submit: (request) => setDisabled(request, true),
  }),
];
