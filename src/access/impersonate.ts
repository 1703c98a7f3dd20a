import { ACTING_USER_HEADER } from '../api/http/contract.js';
import { ApiError, forbidden, invalid } from '../api/http/errors.js';
import type { Step } from '../api/http/state.js';
import type { Access } from './access.js';

/** A service token becomes the user in `X-Acting-User-Id`. Other kinds of token ignore that header. */
export function impersonate(access: Access): Step {
  return (operation) => {
    if (!operation.impersonates) return undefined;
    return async (ctx, next) => {
      if (ctx.state.principal.kind !== 'service') return next();
      const header = ctx.get(ACTING_USER_HEADER);
      if (header === '') throw new ApiError(400, 'missing X-Acting-User-Id');
      if (!/^[1-9]\d*$/.test(header)) throw invalid({ [ACTING_USER_HEADER]: 'must be a positive integer' });
      if (!Number.isSafeInteger(Number(header))) throw forbidden();
      ctx.state.principal = await access.ofUser(Number(header));
      return next();
    };
  };
}
