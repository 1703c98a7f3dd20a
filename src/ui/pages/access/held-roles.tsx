// The roles given by hand, to a person or to an admin token.
import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { type Option, SelectField } from '../../components/fields.js';
import { Form, type FormState } from '../../components/form.js';
import { useCan } from '../../components/page-context.js';
import { Card, RowLink } from '../../components/parts.js';
import { Named, Table } from '../../components/table.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { type Outcome, type PageRequest, type Route, idOf, idParams, redirect } from '../../http/route.js';

export interface Holders {
  path: string;
  api: '/api/v1/admin/users/{id}/roles' | '/api/v1/auth/keys/{id}/roles';
  nameOf: (request: PageRequest) => Promise<string>;
}

interface Props {
  /** The holder's page. */
  path: string;
  held: string[];
  offered: Option[];
  state: FormState;
  lead?: string;
}

export function HeldRoles({ path, held, offered, state, lead }: Props): VNode {
  const can = useCan();
  const mayAssign = can('auth.role.assign');
  const options = offered.filter(({ value }) => !held.includes(String(value)));
  return (
    <Card title="Roles" lead={lead} narrow>
      <Table
        rows={held}
        empty={<p class="muted">None given.</p>}
        columns={[
          {
            title: 'Role',
            cell: (id) => (
              <Named href={can('auth.role.list') && `/app/roles/${encodeURIComponent(id)}`} name={id} />
            ),
          },
          mayAssign && {
            cell: (id) => (
              <RowLink href={`${path}/roles/${encodeURIComponent(id)}/remove`} label="Remove" of={id} />
            ),
          },
        ]}
      />
      {mayAssign && options.length > 0 && (
        <Form state={state}>
          <div class="filters">
            <SelectField name="role_id" label="Give a role" options={options} />
            <button>Give role</button>
          </div>
        </Form>
      )}
    </Card>
  );
}

export async function giveRole(request: PageRequest, { api, path }: Holders): Promise<Outcome> {
  const role_id = request.form.required('role_id');
  await unwrap(request.api.POST(api, { ...idParams(request), body: { role_id } }));
  return redirect(`${path}/${idOf(request.params.id)}`, `Gave the role ${role_id}.`);
}

export function removeRoleRoutes({ path, api, nameOf }: Holders): Route[] {
  return confirmRoutes({
    path: `${path}/:id/roles/:role/remove`,
    needs: 'auth.role.assign',
    load: async (request) => ({
      name: await nameOf(request),
      id: idOf(request.params.id),
      role_id: request.params.role ?? '',
    }),
    ask: ({ name, id, role_id }) => ({
      title: `Take the role ${role_id} from ${name}?`,
      text: 'It holds from the next request, also for the admin tokens that were made on this authority.',
      button: 'Remove role',
      back: `${path}/${id}`,
    }),
    async submit(request, { id, role_id }) {
      await unwrap(request.api.DELETE(`${api}/{role_id}`, { params: { path: { id, role_id } } }));
      return redirect(`${path}/${id}`, `Removed the role ${role_id}.`);
    },
  });
}
