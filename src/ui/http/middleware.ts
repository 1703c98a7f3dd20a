// What every request passes before it reaches a route.
import type { Context, Middleware } from 'koa';
import { requestOrigin } from '../../platform/http/peer.js';
import type { Settings } from '../../platform/settings/settings.js';

export const HOME = '/app/dashboard';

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

/** Schemes are not compared: behind a proxy that is not trusted, that would redirect for ever. */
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

export function browserUrl(ctx: Context, { UI_ORIGIN, TRUSTED_PROXIES }: Settings): URL {
  const url = new URL(UI_ORIGIN ?? requestOrigin(ctx.req, TRUSTED_PROXIES));
  url.pathname = ctx.path;
  url.search = ctx.search;
  return url;
}

/** The path, if a browser would stay on this site when sent there. */
export function localPath(target: string): string | undefined {
  const base = 'http://irdb.invalid';
  const url = target.startsWith('/') && target.length <= 2000 ? URL.parse(target, base) : null;
  return url?.origin === base && !url.pathname.startsWith('//') ? url.pathname + url.search : undefined;
}

/** On https the prefix keeps other hosts of the same domain from setting it. */
export function cookieName({ protocol }: URL): string {
  return protocol === 'https:' ? '__Host-irdb_session' : 'irdb_session';
}

/** An empty value clears it. */
export function cookieHeader(url: URL, value: string): string {
  const parts = [`${cookieName(url)}=${value}`, 'Path=/', 'HttpOnly', 'SameSite=Lax'];
  if (url.protocol === 'https:') parts.push('Secure');
  if (value === '') parts.push('Max-Age=0', 'Expires=Thu, 01 Jan 1970 00:00:00 GMT');
  return parts.join('; ');
}
