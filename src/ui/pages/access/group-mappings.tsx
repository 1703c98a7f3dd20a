import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Choices, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { AddLink, Badge, Card, Empty, PageHeader, RowLink } from '../../components/parts.js';
import { PagedTable } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import type { Input } from '../../http/input.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idParams,
  page,
  redirect,
} from '../../http/route.js';

const parent = { path: '/app/group-mappings', label: 'Group mappings' };
const needs = 'oidc_role_mappings.write';

async function listMappings(request: PageRequest): Promise<Outcome> {
  const mappings = await unwrap(
    request.api.GET('/api/v1/admin/oidc-role-mappings', { params: { query: pageQuery(request) } }),
  );
  const mayWrite = request.person.can(needs);
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="With single sign-on, a person gets the highest role that any of their groups maps to."
      >
        {mayWrite && <AddLink href={`${parent.path}/new`}>Map a group</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={mappings}
          empty={
            <Empty icon="group" title="No group is mapped">
              People who sign in through your identity provider get only <code>OIDC_DEFAULT_ROLE</code>, which
              is no access unless you set it.
            </Empty>
          }
          columns={[
            { title: 'Group', cell: ({ group_id }) => <code>{group_id}</code> },
            { title: 'Role', cell: ({ role }) => <Badge>{role}</Badge> },
            { title: 'Added', cell: ({ created_at }) => <When time={created_at} /> },
            mayWrite && {
              cell: ({ id, group_id }) => (
                <>
                  <RowLink href={`${parent.path}/${id}`} label="Edit" of={group_id} />
                  <RowLink href={`${parent.path}/${id}/delete`} label="Delete" of={group_id} />
                </>
              ),
            },
          ]}
        />
      </Card>
    </>,
  );
}

function MappingFields(): VNode {
  return (
    <>
      <TextField
        name="group_id"
        label="Group"
        hint="Exactly as the provider sends it. Entra ID sends the group's object id."
        required
        mono
      />
      <Choices
        name="role"
        label="Role"
        options={[
          { value: 'viewer', label: 'Viewer', hint: 'Looks things up.' },
          { value: 'operator', label: 'Operator', hint: 'Also blocks, allows and forgives.' },
          { value: 'admin', label: 'Admin', hint: 'Does everything.' },
        ]}
      />
    </>
  );
}

function readMapping(form: Input): Schemas['OidcRoleMappingInput'] {
  return { group_id: form.required('group_id'), role: form.choice('role', ['viewer', 'operator', 'admin']) };
}

function load(request: PageRequest): Promise<Schemas['OidcRoleMapping']> {
  return unwrap(request.api.GET('/api/v1/admin/oidc-role-mappings/{id}', idParams(request)));
}

function saved({ group_id, role }: Schemas['OidcRoleMapping']): Outcome {
  return redirect(parent.path, `Members of ${group_id} get the role ${role} when they next sign in.`);
}

export const groupMappingRoutes: Route[] = [
  get(parent.path, 'oidc_role_mappings.read', listMappings),
  ...formRoutes({
    path: `${parent.path}/new`,
    needs,
    load: () => undefined,
    initial: () => ({ role: 'viewer' }),
    show: (_, state) =>
      formPage({ title: 'Map a group', parent, button: 'Add mapping', state }, <MappingFields />),
    submit: async ({ api, form }) =>
      saved(await unwrap(api.POST('/api/v1/admin/oidc-role-mappings', { body: readMapping(form) }))),
  }),
  ...formRoutes({
    path: `${parent.path}/:id`,
    needs,
    load,
    initial: (mapping) => mapping,
    show: (_, state) =>
      formPage({ title: 'Edit the mapping', parent, button: 'Save', state }, <MappingFields />),
    async submit(request) {
      const body = readMapping(request.form);
      return saved(
        await unwrap(
          request.api.PATCH('/api/v1/admin/oidc-role-mappings/{id}', { ...idParams(request), body }),
        ),
      );
    },
  }),
  ...confirmRoutes({
    path: `${parent.path}/:id/delete`,
    needs,
    load,
    ask: ({ group_id, role }) => ({
      title: `Delete the mapping of ${group_id}?`,
      text: `Its members lose the role ${role} when their groups are next read.`,
      button: 'Delete mapping',
      back: parent.path,
    }),
    async submit(request, { group_id }) {
      await unwrap(request.api.DELETE('/api/v1/admin/oidc-role-mappings/{id}', idParams(request)));
      return redirect(parent.path, `Deleted the mapping of ${group_id}.`);
    },
  }),
];
