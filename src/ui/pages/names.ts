// The records that pages name or offer as choices. What a person may not see is simply not there.
import type { operations } from '../../../generated/api.js';
import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Option } from '../components/fields.js';
import { everything } from '../http/paging.js';
import type { PageRequest } from '../http/route.js';

type TokenFilters = NonNullable<operations['listTokens']['parameters']['query']>;

export async function visibleReporters({ api, person }: PageRequest): Promise<Schemas['Reporter'][]> {
  return person.canSomewhere('reporters.read')
    ? everything((page) => api.GET('/api/v1/admin/reporters', page))
    : [];
}

export async function visibleConsumers({ api, person }: PageRequest): Promise<Schemas['Consumer'][]> {
  return person.canSomewhere('consumers.read')
    ? everything((page) => api.GET('/api/v1/admin/consumers', page))
    : [];
}

export async function visiblePolicies({ api, person }: PageRequest): Promise<Schemas['Policy'][]> {
  return person.canSomewhere('policies.read')
    ? everything((page) => api.GET('/api/v1/admin/policies', page))
    : [];
}

export async function visibleFeeds({ api, person }: PageRequest): Promise<Schemas['Feed'][]> {
  return person.canSomewhere('feeds.read') ? everything((page) => api.GET('/api/v1/admin/feeds', page)) : [];
}

export async function visibleCategories({ api, person }: PageRequest): Promise<Schemas['Category'][]> {
  return person.can('categories.read') ? everything((page) => api.GET('/api/v1/admin/categories', page)) : [];
}

export async function visibleTokens(
  { api, person }: PageRequest,
  filters: TokenFilters,
): Promise<Schemas['Token'][]> {
  if (!person.can('auth.key.list')) return [];
  return everything<Schemas['Token'], TokenFilters>((page) => api.GET('/api/v1/admin/tokens', page), filters);
}

/** The roles to choose from. A person who may not list roles is offered viewer, operator and admin. */
export async function roleOptions({ api, person }: PageRequest): Promise<Option[]> {
  if (!person.can('auth.role.list'))
    return ['viewer', 'operator', 'admin'].map((id) => ({ value: id, label: id }));
  const { roles } = await unwrap(api.GET('/api/v1/auth/roles'));
  return roles.map(({ id, name }) => ({ value: id, label: name }));
}

export function nameIn(records: readonly { id: number; name: string }[], id: number): string {
  return records.find((record) => record.id === id)?.name ?? `#${id}`;
}

export function optionsOf(records: readonly { id: number; name: string }[]): Option[] {
  return records.map(({ id, name }) => ({ value: id, label: name }));
}
