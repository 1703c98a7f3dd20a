import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { ActionButton } from '../../components/form.js';
import {
  AddLink,
  Badge,
  Badges,
  ButtonLink,
  Callout,
  Card,
  DeleteLink,
  Facts,
  PageHeader,
} from '../../components/parts.js';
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
import { USERS as parent, loadUser, localUserRoutes } from './local-users.js';
import { credentialCards, credentialRoutes } from './user-credentials.js';

type Account = Schemas['Account'];

const HOLDERS: Holders = {
  path: parent.path,
  api: '/api/v1/admin/users/{id}/roles',
  nameOf: async (request) => (await loadUser(request)).display_name,
};

function UserStatus({ disabled }: Account): VNode {
  return disabled ? <Badge tone="bad">Disabled</Badge> : <Badge tone="good">Enabled</Badge>;
}

function LastSignIn({ has_signed_in, last_login_at }: Account): VNode {
  return <When time={has_signed_in ? last_login_at : null} />;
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
        lead="Local users, and those of single sign-on. These appear when they first sign in, even if turned away."
      >
        {request.person.can('users.write') && <AddLink href="/app/users/new">Add a local user</AddLink>}
      </PageHeader>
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
            { title: 'Last sign-in', cell: (user) => <LastSignIn {...user} /> },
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
  ...localUserRoutes,
  ...formRoutes({
    path: '/app/users/:id',
    needs: 'users.read',
    async load(request) {
      const user = await loadUser(request);
      return { user, offered: await roleOptions(request), credentials: await credentialCards(request, user) };
    },
    show({ user, offered, credentials }, state, { person }) {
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
            {person.can('users.write') && user.username !== null && !user.disabled && (
              <ButtonLink href={`${path}/password-link`}>New password link</ButtonLink>
            )}
            {person.can('users.write') &&
              (user.disabled ? (
                <ActionButton action={`${path}/enable`} label="Enable" />
              ) : (
                <DeleteLink href={`${path}/disable`}>Disable</DeleteLink>
              ))}
          </PageHeader>
          {user.disabled && (
            <Callout tone="info">
              Their admin tokens, logins and apps are refused. Enabling the person revokes those.
            </Callout>
          )}
          <Card narrow>
            <Facts
              facts={{
                'Signs in with': wayIn(user),
                'User name': user.username,
                'Role from sign-in': user.username === null && user.role,
                'Last sign-in': <LastSignIn {...user} />,
                [user.username === null ? 'First seen' : 'Added']: <When time={user.created_at} />,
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
          {credentials}
        </>,
      );
    },
    submit: (request) => giveRole(request, HOLDERS),
  }),
  ...removeRoleRoutes(HOLDERS),
  ...credentialRoutes,
  post('/app/users/:id/enable', 'users.write', (request) => setDisabled(request, false)),
  ...confirmRoutes({
    path: '/app/users/:id/disable',
    needs: 'users.write',
    load: loadUser,
    ask: ({ id, display_name }) => ({
      title: `Disable ${display_name}?`,
      text: 'They are signed out at their next request and cannot sign in. Their admin tokens, logins and apps stop working for good.',
      button: 'Disable user',
      back: `${parent.path}/${id}`,
    }),
    submit: (request) => setDisabled(request, true),
  }),
];
