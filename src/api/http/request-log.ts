import { randomUUID } from 'node:crypto';
import type { Logger } from '../../platform/logging/logger.js';
import { actorColumns } from '../audit/record.js';
import type { Principal } from '../principal/principal.js';
import type { Operation } from './contract.js';
import type { CallerFacts } from './errors.js';
import type { Middleware } from './state.js';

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

/** Gives the request its id, and logs it when it ends. The query string is left out: it may hold a secret. */
export function identifyRequest(log: Logger, observers: readonly Observer[]): Middleware {
  return async (ctx, next) => {
    const startedAt = performance.now();
    const requestId = randomUUID();
    ctx.state = { requestId, principal: { kind: 'anonymous' } };
    ctx.res.setHeader('X-Request-Id', requestId);
    await next();

    const { method, status } = ctx;
    const { operation, answer, principal, refusedCaller } = ctx.state;
    const ms = performance.now() - startedAt;
    for (const observe of observers) {
      observe({ operation, method, status, type: ctx.response.type, json: answer, seconds: ms / 1000 });
    }
    // Machines call thousands of times a second, and a stranger must not be able to fill the disk.
    const refusesKnownCaller = status === 403 && principal.kind !== 'anonymous';
    const level = refusesKnownCaller || (operation?.administrative && status !== 401) ? 'info' : 'debug';
    if (log.isLevelEnabled(level)) {
      const caller = { ...factsOf(principal), ...refusedCaller };
      log[level](
        { request_id: requestId, method, route: operation?.path, status, ms: Math.round(ms), ...caller },
        'request',
      );
    }
  };
}

/** In the words of the audit log, so that one search finds both. */
function factsOf(principal: Principal): CallerFacts {
  if (!('name' in principal)) return { actor_kind: principal.kind };
  return {
    ...actorColumns(principal),
    token_id: 'tokenId' in principal ? principal.tokenId : undefined,
    user_id: 'userId' in principal ? principal.userId : undefined,
  };
}
