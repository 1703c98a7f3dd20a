import type { Permission } from '../../generated/access.js';
import type { Contract } from '../api/http/contract.js';
import { forbidden } from '../api/http/errors.js';
import type { Middleware, Step } from '../api/http/state.js';
import { type Rank, atLeast, holds } from '../api/principal/grants.js';

/**
 * Admits a principal whose built-in role is at least `role`, or who holds `permission` through another role.
 * On a `scoped` operation, a grant for some records opens those: the one in the path, or those of a list.
 */
export function requireRole(role: Rank, permission: Permission, scoped = false): Middleware {
  return (ctx, next) => {
    const { principal } = ctx.state;
    if (!('grants' in principal)) throw forbidden();
    const { grants } = principal;
    const id = Number(ctx.params.id);
    const recordId = scoped && Number.isSafeInteger(id) && id > 0 ? id : undefined;
    if (holds(grants, permission, recordId) || atLeast(grants.rank, role)) return next();

    const reach = grants.permissions.get(permission);
    const isList = ctx.params.id === undefined && (ctx.method === 'GET' || ctx.method === 'HEAD');
    if (!scoped || !isList || typeof reach !== 'object') throw forbidden();
    for (const visibleId of reach) grants.noteUse?.(permission, visibleId);
    ctx.state.visible = [...reach];
    return next();
  };
}

/** The `requireRole()` that the contract gives an operation. */
export function authorize(contract: Contract): Step {
  return ({ permission, scope }) =>
    permission &&
    requireRole(contract.document['x-permissions'][permission].role, permission, scope !== undefined);
}
