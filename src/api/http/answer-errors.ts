import { isOutage } from '../../platform/database/faults.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Operation } from './contract.js';
import { ApiError, unavailable } from './errors.js';
import { sendJson } from './reply.js';
import type { Context, Middleware } from './state.js';

/** Turns an error into a status and a body. An API that imitates another has a shape of its own. */
export type ErrorShape = (error: ApiError) => { status: number; body: object };

const nativeShape: ErrorShape = ({ status, code, details }) => ({ status, body: { error: code, details } });

/** Turns whatever was thrown into an answer that shows neither a stack nor SQL. */
export function answerErrors(
  log: Logger,
  shapes: Readonly<Record<string, ErrorShape>>,
  operations: readonly Operation[] = [],
): Middleware {
  let outageLoggedAt = -Infinity;
  // A path that does not exist is refused in the shape of the API that it lies under.
  const rootOf = (path: string): string | undefined => /^(?:\/api)?\/v\d+\//.exec(path)?.[0];
  const shapeByRoot = new Map(operations.map(({ path, errorShape }) => [rootOf(path), errorShape]));
  for (const { path, errorShape } of operations) if (!errorShape) shapeByRoot.delete(rootOf(path));

  function toApiError(ctx: Context, error: unknown): ApiError {
    if (error instanceof ApiError) return error;
    const facts = { err: error, request_id: ctx.state.requestId, route: ctx.state.operation?.path };
    if (!isOutage(error)) {
      log.error(facts, 'The request failed');
      return new ApiError(500, 'internal_error');
    }
    if (performance.now() - outageLoggedAt > 1000) {
      outageLoggedAt = performance.now();
      log.warn(facts, 'The database is unavailable');
    }
    return unavailable();
  }

  return async (ctx, next) => {
    try {
      await next();
    } catch (thrown) {
      const error = toApiError(ctx, thrown);
      const { operation } = ctx.state;
      const shape = operation ? operation.errorShape : shapeByRoot.get(rootOf(ctx.path));
      const { status, body } = (shapes[shape ?? ''] ?? nativeShape)(error);
      ctx.state.refusedCaller = error.caller;
      ctx.set(error.headers);
      sendJson(ctx, status, body);
    }
  };
}
