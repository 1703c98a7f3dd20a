import { PROXY_FORM, isExempt, parseProxy } from '../platform/settings/proxy.js';
import type { Settings } from '../platform/settings/settings.js';
import { DownloadError } from './download-error.js';
import { type AddressCheck, isPublicAddress } from './feed-url.js';
import type { Proxy } from './proxy-request.js';

/** Where a feed may be fetched from, and by which way. */
export interface Egress {
  admits: AddressCheck;
  /** Undefined for a URL that is fetched directly. */
  proxyFor?: (url: URL) => Proxy | undefined;
}

export function egressOf(settings: Settings): Egress {
  return {
    admits: settings.FEED_ALLOW_PRIVATE_URLS ? () => true : isPublicAddress,
    proxyFor: (url) => proxyFor(url, settings),
  };
}

function proxyFor(target: URL, settings: Settings): Proxy | undefined {
  const setting = target.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const text = settings[setting];
  if (text === undefined || settings.NO_PROXY.some((entry) => isExempt(target, entry))) return undefined;
  const url = parseProxy(text);
  if (!url) throw new DownloadError(`${setting} must be ${PROXY_FORM}; or name this host in NO_PROXY`);
  return { url, setting };
}
