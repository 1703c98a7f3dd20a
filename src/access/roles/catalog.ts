import type { Permission } from '../../../generated/access.js';
import type { Contract, ScopeType } from '../../api/http/contract.js';
import { invalid } from '../../api/http/errors.js';
import { type Grant, atLeast, isRank } from '../../api/principal/grants.js';
import type { Schemas } from '../../platform/schemas.js';

const AUDITOR: readonly Permission[] = ['audit.read', 'audit.export'];

/** The permissions of the contract: what each can be scoped to, and which built-in roles hold it. */
export class Catalog {
  private readonly permissions: Contract['document']['x-permissions'];
  private readonly names: Permission[];
  private readonly scopeTypes = new Map<Permission, ScopeType>();

  constructor({ document, operations }: Contract) {
    this.permissions = document['x-permissions'];
    this.names = Object.keys(this.permissions).filter((name) => this.has(name));
    for (const { permission, scope } of operations) {
      if (!permission || !scope) continue;
      // A grant keeps only the record's id, so a second type would open an unrelated record with the same id.
      if ((this.scopeTypes.get(permission) ?? scope) !== scope) {
        throw new Error(`openapi.yaml: the operations that need ${permission} differ in \`x-scope\``);
      }
      this.scopeTypes.set(permission, scope);
    }
  }

  has(name: string): name is Permission {
    return Object.hasOwn(this.permissions, name);
  }

  scopeTypeOf(permission: Permission): ScopeType | undefined {
    return this.scopeTypes.get(permission);
  }

  list(): Schemas['PermissionInfo'][] {
    return this.names.map((name) => {
      const scopeType = this.scopeTypeOf(name);
      return {
        name,
        namespace: name.replace(/\.[^.]*$/, ''),
        description: this.permissions[name].description,
        scope_types: scopeType ? ['global', scopeType] : ['global'],
      };
    });
  }

  /** Empty for any other role. */
  builtInGrants(roleId: string): Grant[] {
    const names = this.names.filter((name) =>
      isRank(roleId)
        ? atLeast(roleId, this.permissions[name].role)
        : roleId === 'auditor' && AUDITOR.includes(name),
    );
    return names.map((permission) => ({ permission }));
  }

  /** The grant that a caller means, or 400. */
  parse({ permission, scope_type = 'global', scope_id }: Schemas['GrantInput']): Grant {
    if (!this.has(permission)) throw invalid({ permission: 'is unknown' });
    if (scope_type === 'global') {
      if (scope_id !== undefined) throw invalid({ scope_id: 'needs a scope_type other than global' });
      return { permission };
    }
    const allowed = this.scopeTypeOf(permission);
    if (scope_type !== allowed) {
      throw invalid({ scope_type: `must be global${allowed ? ` or ${allowed}` : ''} for ${permission}` });
    }
    if (scope_id === undefined) throw invalid({ scope_id: `is required for a ${scope_type} scope` });
    return { permission, recordId: scope_id };
  }

  present({ permission, recordId }: Grant): Schemas['Grant'] {
    const scopeType = this.scopeTypeOf(permission);
    return recordId === undefined || scopeType === undefined
      ? { permission, scope_type: 'global' }
      : { permission, scope_type: scopeType, scope_id: recordId };
  }
}
