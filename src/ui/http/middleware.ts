// What every request passes before it reaches a route.
import type { Context, Middleware } from 'koa';
import { requestOrigin } from '../../platform/http/peer.js';
import type { Settings } from '../../platform/settings/settings.js';
import { browserUrl } from './urls.js';

export function contentSecurityPolicy(formTargets: readonly string[] = []): string {
  const targets = formTargets.filter((target) => /^[a-z][\w+.-]*:(\/\/[\w.:[\]-]+)?$/i.test(target));
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    `form-action ${["'self'", ...targets].join(' ')}`,
    "frame-ancestors 'none'",
    "base-uri 'none'",
  ].join('; ');
}

export const setHeaders: Middleware = (ctx, next) => {
  ctx.set({
    'Content-Security-Policy': contentSecurityPolicy(),
    'Cache-Control': 'no-store',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
  });
  return next();
};

export const answerHealth: Middleware = async (ctx, next) => {
  if (ctx.path === '/healthz' && isRead(ctx)) ctx.body = { status: 'ok' };
  else await next();
};

/**
 * Redirects a read that names another host to `UI_ORIGIN`. Schemes are not compared: behind a proxy that is not
 * trusted, that would redirect for ever.
 */
export function keepToOrigin(settings: Settings): Middleware {
  return async (ctx, next) => {
    const own = browserUrl(ctx, settings);
    const asked = requestOrigin(ctx.req, settings.TRUSTED_PROXIES).replace(/^https?:/, own.protocol);
    if (isRead(ctx) && URL.parse(asked)?.host !== own.host) ctx.redirect(own.href);
    else await next();
  };
}

export function isRead({ method }: Context): boolean {
  return method === 'GET' || method === 'HEAD';
}
