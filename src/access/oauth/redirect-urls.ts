import { invalid } from '../../api/http/errors.js';
import type { Settings } from '../../platform/settings/settings.js';

const CALLBACK_PATH = '/api/v1/auth/oauth/callback';

function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127(\.\d+){3}$/.test(hostname);
}

/** The URL, if it is plainly an http or https one: a parser would forgive spaces and backslashes, and guess. */
export function webUrl(text: string): URL | undefined {
  const url = /^https?:\/\/[^\s\\\p{Cc}]+$/iu.test(text) ? URL.parse(text) : null;
  return url && !url.username && !url.password ? url : undefined;
}

export function checkRedirectUri(text: string, listed: readonly string[]): void {
  const url = webUrl(text);
  if (url && isLoopback(url) && !text.includes('#')) return;
  if (listed.includes(text) && URL.canParse(text)) return;
  throw invalid({ redirect_uri: 'must be a loopback URL, or listed exactly in OAUTH_REDIRECT_URIS' });
}

export function withQuery(base: string, parameters: Record<string, string | undefined>): string {
  const url = new URL(base);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined) url.searchParams.set(name, value);
  }
  return url.href;
}

/**
 * Where the provider is to send its code. `askedOrigin` comes from the client's Host header, and a provider may be
 * set up to redirect anywhere, so it is used only if it is loopback or the settings name the same host.
 */
export function callbackUrl(settings: Settings, askedOrigin: string): string {
  if (settings.OAUTH_CALLBACK_URL !== undefined) return settings.OAUTH_CALLBACK_URL;
  const asked = new URL(askedOrigin);
  const own = [settings.UI_ORIGIN, settings.OIDC_REDIRECT_URI, settings.API_BASE_URL];
  if (isLoopback(asked) || own.some((url) => url !== undefined && new URL(url).hostname === asked.hostname)) {
    return asked.origin + CALLBACK_PATH;
  }
  throw invalid({ host: 'is not a name that this server knows; its operator must set OAUTH_CALLBACK_URL' });
}
