import type { Middleware } from './state.js';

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
