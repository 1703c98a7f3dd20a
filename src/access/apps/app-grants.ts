import type { Permission } from '../../../generated/access.js';
import { type Grants, type Reach, intersect } from '../../api/principal/grants.js';
import { RECORD_TYPES } from './records.js';
import type { Approved } from './request-table.js';

/** What every app may read. Addresses and the dashboard leave out the records that were not approved. */
const COMMON: Permission[] = [
  'categories.read',
  'manual_blocks.read',
  'allowlist.read',
  'ips.read',
  'stats.read',
];

/**
 * What an app may do: what was approved, limited by both the approved role and the person's own grants. The rank
 * is `none`, so the app holds only the permissions named here, and one that is added later stays closed to apps.
 */
export function appGrants(approved: Approved, role: Grants, person: Grants): Grants {
  const opened = new Map<Permission, Reach>(COMMON.map((permission) => [permission, 'global']));
  for (const list of approved.lists) opened.set(`${list}.write`, 'global');
  const permissions = new Map(
    intersect(intersect({ rank: 'none', permissions: opened }, role), person).permissions,
  );

  for (const type of RECORD_TYPES) {
    const permission = `${type}.read` as const;
    const reach = person.permissions.get(permission);
    if (reach === undefined || !role.permissions.has(permission)) continue;
    // Kept even if empty: a list of no approved records is empty, not forbidden.
    permissions.set(permission, new Set(approved[type].filter((id) => reach === 'global' || reach.has(id))));
  }
  return { rank: 'none', permissions };
}
