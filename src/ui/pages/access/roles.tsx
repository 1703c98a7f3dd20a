import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import {
  AddLink,
  Badge,
  ButtonLink,
  Card,
  DeleteLink,
  Empty,
  PageHeader,
  RowLink,
} from '../../components/parts.js';
import { Named, Table } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import type { Input } from '../../http/input.js';
import { type Outcome, type PageRequest, type Route, get, page, redirect } from '../../http/route.js';
import {
  ROLES as parent,
  grantRoutes,
  loadCatalog,
  loadRole,
  rolePath,
  scopeInWords,
  scopeRecords,
} from './grants.js';

async function listRoles({ api, person }: PageRequest): Promise<Outcome> {
  const { roles } = await unwrap(api.GET('/api/v1/auth/roles'));
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="Sets of permissions, for people and admin tokens. Nobody can hand out what they do not hold."
      >
        {person.can('auth.role.create') && <AddLink href="/app/new-role">Add a role</AddLink>}
      </PageHeader>
      <Card>
        <Table
          rows={roles}
          columns={[
            {
              title: 'Name',
              cell: ({ id, name, description }) => (
                <Named href={rolePath(id)} name={name} note={description} />
              ),
            },
            { title: 'Id', cell: ({ id }) => <code>{id}</code> },
            {
              title: 'Kind',
              cell: ({ built_in }) =>
                built_in ? <Badge>Built in</Badge> : <Badge tone="info">Custom</Badge>,
            },
            {
              title: 'Changed',
              cell: ({ built_in, updated_at }) => <When time={built_in ? null : updated_at} />,
            },
          ]}
        />
      </Card>
    </>,
  );
}

async function showRole(request: PageRequest): Promise<Outcome> {
  const { person } = request;
  const [{ role, permissions }, catalog, records] = await Promise.all([
    loadRole(request),
    loadCatalog(request),
    scopeRecords(request),
  ]);
  const path = rolePath(role.id);
  const mayEdit = !role.built_in && person.can('auth.role.edit');
  const removal = ({ permission, scope_type, scope_id }: Schemas['Grant']): string =>
    `${path}/remove?${new URLSearchParams({ permission, scope_type, scope_id: String(scope_id ?? '') })}`;
  return page(
    role.name,
    <>
      <PageHeader
        title={role.name}
        lead={role.description}
        parent={parent}
        badge={role.built_in && <Badge>Built in</Badge>}
      >
        {mayEdit && <AddLink href={`${path}/grant`}>Add permissions</AddLink>}
        {mayEdit && <ButtonLink href={`${path}/edit`}>Edit</ButtonLink>}
        {!role.built_in && person.can('auth.role.delete') && <DeleteLink href={`${path}/delete`} />}
      </PageHeader>
      <Card>
        <Table
          rows={permissions}
          empty={<Empty icon="role" title="It has no permission yet" />}
          columns={[
            { title: 'Permission', cell: ({ permission }) => <code>{permission}</code> },
            {
              title: 'Allows',
              cell: ({ permission }) => catalog.find(({ name }) => name === permission)?.description,
            },
            { title: 'Scope', cell: (grant) => scopeInWords(grant, records) },
            mayEdit && {
              cell: (grant) => <RowLink href={removal(grant)} label="Remove" of={grant.permission} />,
            },
          ]}
        />
      </Card>
    </>,
  );
}

function RoleFields(): VNode {
  return (
    <>
      <TextField name="name" label="Name" required />
      <TextField name="description" label="Description" />
    </>
  );
}

function readRole(form: Input): Schemas['RoleInput'] {
  return { name: form.required('name'), description: form.text('description') };
}

export const roleRoutes: Route[] = [
  get(parent.path, 'auth.role.list', listRoles),
  ...formRoutes({
    // Not under /app/roles/, where a role named "new" would be.
    path: '/app/new-role',
    needs: 'auth.role.create',
    load: () => undefined,
    show: (_, state) =>
      formPage(
        { title: 'Add a role', lead: 'You choose its permissions next.', parent, button: 'Add role', state },
        <RoleFields />,
      ),
    async submit({ api, form, person }) {
      const { id, name } = await unwrap(api.POST('/api/v1/auth/roles', { body: readRole(form) }));
      return redirect(rolePath(id) + (person.can('auth.role.edit') ? '/grant' : ''), `Added ${name}.`);
    },
  }),
  get('/app/roles/:id', 'auth.role.list', showRole),
  ...formRoutes({
    path: '/app/roles/:id/edit',
    needs: 'auth.role.edit',
    load: loadRole,
    initial: ({ role }) => role,
    show: ({ role: { id, name } }, state) =>
      formPage(
        { title: `Edit ${name}`, parent: { path: rolePath(id), label: name }, button: 'Save', state },
        <RoleFields />,
      ),
    async submit({ api, form }, { role: { id } }) {
      const { name } = await unwrap(
        api.PUT('/api/v1/auth/roles/{id}', { params: { path: { id } }, body: readRole(form) }),
      );
      return redirect(rolePath(id), `Saved ${name}.`);
    },
  }),
  ...confirmRoutes({
    path: '/app/roles/:id/delete',
    needs: 'auth.role.delete',
    load: loadRole,
    ask: ({ role: { id, name } }) => ({
      title: `Delete the role ${name}?`,
      text: 'Its list of permissions is lost. A role that a person or a token holds cannot be deleted.',
      button: 'Delete role',
      back: rolePath(id),
    }),
    async submit({ api }, { role: { id, name } }) {
      await unwrap(api.DELETE('/api/v1/auth/roles/{id}', { params: { path: { id } } }));
      return redirect(parent.path, `Deleted ${name}.`);
    },
  }),
  ...grantRoutes,
];
