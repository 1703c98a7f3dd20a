import { localUrl } from '../platform/http/local-url.js';
import type { Settings } from '../platform/settings/settings.js';

/** Where a person's browser finds a page of the web UI, as far as the settings tell. */
export function uiUrl(
  { UI_ORIGIN, OIDC_REDIRECT_URI, BIND_ADDRESS, UI_PORT }: Settings,
  path: string,
): string {
  return new URL(path, UI_ORIGIN ?? OIDC_REDIRECT_URI ?? localUrl(BIND_ADDRESS, UI_PORT)).href;
}
