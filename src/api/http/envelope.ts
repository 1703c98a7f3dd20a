import { randomUUID } from 'node:crypto';
import { isOutage } from '../../platform/database/faults.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Operation } from './contract.js';
import { ApiError, unavailable } from './errors.js';
import { sendJson } from './reply.js';
import type { Context, Middleware } from './state.js';

/** A finished request, for logs, metrics and the tests' conformance check. */
export interface Exchange {
  operation: Operation | undefined;
  method: string;
  status: number;
  type: string;
  json: unknown;
  seconds: number;
}

export type Observer = (exchange: Exchange) => void;
export type ErrorShape = (error: ApiError) => { status: number; body: object };

const nativeShape: ErrorShape = ({ status, code, details }) => ({ status, body: { error: code, details } });

/** Gives the request its id, and logs it when it ends. The query string is left out: it may hold a secret. */
export function identifyRequest(log: Logger, observers: readonly Observer[]): Middleware {
  return async (ctx, next) => {
    const startedAt = performance.now();
    const requestId = randomUUID();
    ctx.state = { requestId, principal: { kind: 'anonymous' } };
    ctx.res.setHeader('X-Request-Id', requestId);
    await next();

    const { method, status } = ctx;
    const { operation, answer } = ctx.state;
    const ms = performance.now() - startedAt;
    for (const observe of observers) {
      observe({ operation, method, status, type: ctx.response.type, json: answer, seconds: ms / 1000 });
    }
    // Machines call thousands of times a second, and a stranger must not be able to fill the disk.
    const level = operation?.administrative && status !== 401 ? 'info' : 'debug';
    if (log.isLevelEnabled(level)) {
      log[level](
        { request_id: requestId, method, route: operation?.path, status, ms: Math.round(ms) },
        'request',
      );
    }
  };
}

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
      ctx.set(error.headers);
      sendJson(ctx, status, body);
    }
  };
}

/** Drops identity headers that a client made up, sets the safe defaults, and answers CORS for the UI's origin alone. */
export function setHeaders(uiOrigin: string | undefined): Middleware {
  return async (ctx, next) => {
    const { headers } = ctx.req;
    for (const name in headers) if (name.startsWith('x-irdb-')) delete headers[name];
    ctx.res.setHeader('X-Content-Type-Options', 'nosniff');
    ctx.res.setHeader('Cache-Control', 'no-store');
    if (uiOrigin === undefined) return next();

    ctx.vary('Origin');
    if (headers.origin !== uiOrigin) return next();
    ctx.set({
      'Access-Control-Allow-Origin': uiOrigin,
      'Access-Control-Allow-Credentials': 'true',
      'Access-Control-Expose-Headers': 'ETag, Retry-After, X-Request-Id',
    });
    if (ctx.method !== 'OPTIONS' || !headers['access-control-request-method']) return next();
    ctx.set({
      'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
      'Access-Control-Allow-Headers':
        'Authorization, Content-Type, Idempotency-Key, If-None-Match, X-Acting-User-Id',
      'Access-Control-Max-Age': '600',
    });
    ctx.status = 204;
  };
}
