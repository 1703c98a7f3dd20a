import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Choices, SelectField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { InputError } from '../../http/input.js';
import { type PageRequest, type Route, redirect } from '../../http/route.js';
import { visibleConsumers, visibleFeeds, visiblePolicies, visibleReporters } from '../names.js';

export const ROLES = { path: '/app/roles', label: 'Roles' };

type Scope = Pick<Schemas['Grant'], 'scope_type' | 'scope_id'>;
type ScopeRecord = Scope & { name: string };

const SCOPE_TYPES = ['global', 'reporter', 'consumer', 'policy', 'feed'] as const;
const keyOf = ({ scope_type, scope_id }: Scope): string => `${scope_type}:${scope_id ?? ''}`;

export function rolePath(id: string): string {
  return `${ROLES.path}/${encodeURIComponent(id)}`;
}

export function loadRole({ api, params }: PageRequest): Promise<Schemas['RoleDetail']> {
  return unwrap(api.GET('/api/v1/auth/roles/{id}', { params: { path: { id: params.id ?? '' } } }));
}

export async function loadCatalog({ api }: PageRequest): Promise<Schemas['PermissionInfo'][]> {
  return (await unwrap(api.GET('/api/v1/auth/permissions'))).permissions;
}

/** Every record that a permission can be limited to. */
export async function scopeRecords(request: PageRequest): Promise<ScopeRecord[]> {
  const named = async (
    scope_type: Scope['scope_type'],
    records: Promise<{ id: number; name: string }[]>,
  ): Promise<ScopeRecord[]> => (await records).map(({ id, name }) => ({ scope_type, scope_id: id, name }));
  const kinds = await Promise.all([
    named('reporter', visibleReporters(request)),
    named('consumer', visibleConsumers(request)),
    named('policy', visiblePolicies(request)),
    named('feed', visibleFeeds(request)),
  ]);
  return kinds.flat();
}

export function scopeInWords(scope: Scope, records: ScopeRecord[]): string {
  if (scope.scope_type === 'global') return 'Everywhere';
  const name = records.find((record) => keyOf(record) === keyOf(scope))?.name ?? `#${scope.scope_id}`;
  return `Only the ${scope.scope_type} ${name}`;
}

export const grantRoutes: Route[] = [
  ...formRoutes({
    path: '/app/roles/:id/grant',
    needs: 'auth.role.edit',
    async load(request) {
      const [{ role, permissions }, catalog, records] = await Promise.all([
        loadRole(request),
        loadCatalog(request),
        scopeRecords(request),
      ]);
      const offered = catalog.filter(
        ({ name }) =>
          request.person.grants.some(({ permission }) => permission === name) &&
          !permissions.some(({ permission, scope_type }) => permission === name && scope_type === 'global'),
      );
      const scopes: Scope[] = [{ scope_type: 'global' }, ...records];
      return { role, offered, records, scopes };
    },
    show: ({ role, offered, records, scopes }, state) =>
      formPage(
        {
          title: `Add permissions to ${role.name}`,
          parent: { path: rolePath(role.id), label: role.name },
          button: 'Add permissions',
          state,
          wide: true,
        },
        <>
          <Choices
            many
            name="permission"
            label="Permissions"
            options={offered.map(({ name, description }) => ({
              value: name,
              label: name,
              hint: description,
            }))}
          />
          <SelectField
            name="scope"
            label="Scope"
            hint="The permissions of reporters, consumers, policies and feeds can be limited to one of them."
            options={scopes.map((scope) => ({ value: keyOf(scope), label: scopeInWords(scope, records) }))}
          />
        </>,
      ),
    async submit({ api, form }, { role: { id }, offered, scopes }) {
      const scope = scopes.find((each) => keyOf(each) === form.text('scope'));
      const chosen = offered.filter(({ name }) => form.all('permission').includes(name));
      if (!scope) throw new InputError({ scope: 'is not one of the choices' });
      if (chosen.length === 0) throw new InputError({ permission: 'Choose at least one permission.' });
      const { scope_type, scope_id } = scope;
      // Checked first, so that none is granted unless all can be.
      const misfit = chosen.find(({ scope_types }) => !scope_types.includes(scope_type));
      if (misfit)
        throw new InputError({
          scope: `The permission ${misfit.name} cannot be limited to a ${scope_type}.`,
        });
      for (const { name: permission } of chosen) {
        const body = { permission, scope_type, scope_id };
        await unwrap(api.POST('/api/v1/auth/roles/{id}/permissions', { params: { path: { id } }, body }));
      }
      return redirect(rolePath(id), `Added ${counted(chosen.length, 'permission')}.`);
    },
  }),
  ...confirmRoutes({
    path: '/app/roles/:id/remove',
    needs: 'auth.role.edit',
    load: async (request) => ({
      ...(await loadRole(request)),
      permission: request.query.required('permission'),
    }),
    ask: ({ role, permission }) => ({
      title: `Remove ${permission} from ${role.name}?`,
      text: 'Everyone who holds the role loses it at their next request.',
      button: 'Remove permission',
      back: rolePath(role.id),
    }),
    async submit({ api, query }, { role: { id }, permission }) {
      const scope = {
        scope_type: query.choice('scope_type', SCOPE_TYPES),
        scope_id: query.optionalNumber('scope_id'),
      };
      const params = { path: { id, permission }, query: scope };
      await unwrap(api.DELETE('/api/v1/auth/roles/{id}/permissions/{permission}', { params }));
      return redirect(rolePath(id), `Removed ${permission}.`);
    },
  }),
];
