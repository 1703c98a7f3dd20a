import Router from '@koa/router';
import type { RangeSet } from '../../ip/range-set.js';
import { clientAddress, requestOrigin } from '../../platform/http/peer.js';
import { turnEnd } from '../../platform/time/turn-end.js';
import { uploadOf } from './body.js';
import type { Contract, Operation, OperationId } from './contract.js';
import { ApiError, notFound } from './errors.js';
import type { Caller, Handlers } from './handler.js';
import { type AnyReply, send } from './reply.js';
import type { Context, Middleware, Step } from './state.js';
import { requestValidation } from './validator.js';

export interface Routing {
  contract: Contract;
  handlers: Handlers<OperationId>;
  /** What a request passes, in order, before it is validated and handled. */
  steps: readonly Step[];
  trustedProxies: RangeSet;
}

/** Builds a route for every operation of the contract, and no other. */
export function route({ contract, handlers, steps, trustedProxies }: Routing): Middleware {
  const endOfTurn = turnEnd();

  function handle(operation: Operation): Middleware {
    const validate = requestValidation(contract, operation);
    // Validation and the token kinds are what make the request fit the handler's type.
    const handler = handlers[operation.id] as (request: unknown) => AnyReply | Promise<AnyReply>;
    const polled = operation.method === 'GET' && operation.tokenKinds.includes('consumer');
    return async (ctx) => {
      const { params, query, body } = validate(ctx);
      const { principal, visible, allowance } = ctx.state;
      const caller = callerOf(ctx, operation, trustedProxies);
      const { method, headers } = ctx;
      const reply = await handler({
        method,
        principal,
        params,
        query,
        body,
        headers,
        visible,
        allowance,
        caller,
      });
      // Consumers' pulls are answered together at the end of the event loop's turn. Reading every waiting request
      // and then writing every answer takes a quarter less time than alternating the two.
      if (polled) await endOfTurn();
      send(ctx, reply);
    };
  }

  // A router tries every one of its routes on each request, so each group of paths has a small one.
  const routers = new Map<string, Router>();
  for (const operation of literalPathsFirst(contract.operations)) {
    const group = groupOf(operation.path);
    const router = routers.get(group) ?? new Router({ sensitive: true });
    routers.set(group, router);
    const chain = [enter(operation), ...steps.flatMap((step) => step(operation) ?? []), handle(operation)];
    router.register(operation.path.replace(/\{(\w+)\}/g, ':$1'), [operation.method], chain as never);
  }
  const dispatchers = new Map([...routers].map(([group, router]) => [group, dispatch(router)]));
  return (ctx, next) => dispatchers.get(groupOf(ctx.path))?.(ctx, next) ?? Promise.reject(notFound());
}

function groupOf(path: string): string {
  return /^(?:\/api\/v\d+(?:\/admin)?)?\/[^/]*/.exec(path)?.[0] ?? '';
}

/** So that `/policies/preview` is not taken for `/policies/{id}`. */
function literalPathsFirst(operations: readonly Operation[]): Operation[] {
  const variables = ({ path }: Operation): number => path.split('{').length;
  return operations.toSorted((a, b) => variables(a) - variables(b));
}

function enter(operation: Operation): Middleware {
  return (ctx, next) => {
    ctx.state.operation = operation;
    return next();
  };
}

function dispatch(router: Router): Middleware {
  const routes = router.routes() as unknown as Middleware;
  return (ctx) =>
    routes(ctx, () => {
      const allowed = new Set(router.match(ctx.path, ctx.method).path.flatMap((layer) => layer.methods));
      if (allowed.size === 0) throw notFound();
      throw new ApiError(405, 'method_not_allowed', undefined, { Allow: [...allowed].join(', ') });
    });
}

function callerOf({ req, res }: Context, operation: Operation, trustedProxies: RangeSet): Caller {
  return {
    address: () => clientAddress(req, trustedProxies),
    origin: () => requestOrigin(req, trustedProxies),
    upload: () => uploadOf(req, operation.maxBodyBytes),
    gone: () => {
      const controller = new AbortController();
      res.once('close', () => controller.abort());
      return controller.signal;
    },
  };
}
