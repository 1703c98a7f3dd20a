import { type Contract, RECEIPT_TYPE } from '../api/http/contract.js';
import { forbidden } from '../api/http/errors.js';
import { sendJson } from '../api/http/reply.js';
import type { Step } from '../api/http/state.js';
import { holds, includes } from '../api/principal/grants.js';

const entriesOf = (json: unknown): [string, unknown][] => Object.entries(json ?? {});

/** A grant to write one record does not include reading it, so its holder is told only what they sent. */
export function withholdRecord({ operations }: Contract): Step {
  return ({ hasReceipt, permission, scope, requestBody }) => {
    if (!hasReceipt || !permission) return undefined;
    const read = operations.find((other) => other.scope === scope && other.method === 'GET')!.permission!;
    return async (ctx, next) => {
      const { principal } = ctx.state;
      if (!('grants' in principal)) throw forbidden();
      const id = Number(ctx.params.id);
      if (includes(principal.grants, { permission }) || holds(principal.grants, read, id)) return next();

      const sent = entriesOf(ctx.request.body).map(([field]) => field);
      if (requestBody && sent.length === 0) {
        throw forbidden('forbidden', {
          body: `has no field to change, and reading the record needs ${read}`,
        });
      }
      await next();
      const shown = entriesOf(ctx.state.answer).filter(
        ([field]) => field === 'outcome' || sent.includes(field),
      );
      sendJson(ctx, ctx.status, { id, ...Object.fromEntries(shown) });
      ctx.type = RECEIPT_TYPE;
    };
  };
}
