import type { Permission } from '../../generated/access.js';
import { type ApiClient, unwrap } from '../client/client.js';
import type { Schemas } from '../platform/schemas.js';

/** Who is signed in, and what the API lets them do at this moment. It decides what is shown; the API enforces it. */
export class Person {
  constructor(
    readonly profile: Schemas['Me'],
    readonly roles: readonly string[],
    readonly grants: readonly Schemas['Grant'][],
  ) {}

  static async actingThrough(api: ApiClient): Promise<Person> {
    const [profile, access] = await Promise.all([
      unwrap(api.GET('/api/v1/admin/me')),
      unwrap(api.GET('/api/v1/auth/me')),
    ]);
    return new Person(profile, access.roles, access.effective_permissions);
  }

  /** Whether they hold the permission globally or, if one is named, for that record. */
  can(permission: Permission, recordId?: number): boolean {
    return this.grants.some(
      (grant) =>
        grant.permission === permission &&
        (grant.scope_type === 'global' || (recordId !== undefined && grant.scope_id === recordId)),
    );
  }

  /** A list opens for whoever may read one of its records. A form must be for a record that they may write. */
  mayOpen(permission: Permission, recordId: number | undefined): boolean {
    return permission.endsWith('.write') ? this.can(permission, recordId) : this.canSomewhere(permission);
  }

  /** Whether they hold the permission for at least one record. */
  canSomewhere(permission: Permission): boolean {
    return this.grants.some((grant) => grant.permission === permission);
  }
}
