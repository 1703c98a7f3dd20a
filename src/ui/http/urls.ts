import type { Context } from 'koa';
import { requestOrigin } from '../../platform/http/peer.js';
import type { Settings } from '../../platform/settings/settings.js';

export const HOME = '/app/dashboard';
export const CHANGE_PASSWORD = '/app/me/password';

/** The request's URL as the browser should have it: on `UI_ORIGIN` if that is set. */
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
