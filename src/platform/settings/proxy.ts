import { AddressError } from '../../ip/address.js';
import { type Cidr, covers, familyOfCidr, parseCidr } from '../../ip/cidr.js';
import type { Parse } from './values.js';

/**
 * As curl has it, a proxy without a scheme speaks http. Nothing is refused here: these variables are often set for a
 * whole machine, and one that is meant for other programs must not stop every command.
 */
export const proxyText: Parse<string> = (value) =>
  /^[a-z][a-z\d+.-]*:\/\//i.test(value) ? value : `http://${value}`;

export const PROXY_FORM = 'http://host:port or https://host:port, with any user:password@ percent-encoded';

/** Undefined if it is not of the `PROXY_FORM`. A bare / ? or # in a password would turn the user's name into the host. */
export function parseProxy(text: string): URL | undefined {
  const url = URL.parse(text);
  const isUsable =
    url && /^https?:$/.test(url.protocol) && !`${url.pathname}${url.search}${url.hash}`.includes('@');
  return isUsable ? url : undefined;
}

/** Whether an entry of NO_PROXY covers the URL: `*`, a domain with all below it, an address or a CIDR, each with any port. */
export function isExempt(url: URL, entry: string): boolean {
  if (entry === '*') return true;
  const [, name = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && Number(port) !== portOf(url)) return false;
  const host = hostOf(url);
  const address = cidrOf(host);
  if (address !== undefined) {
    const network = cidrOf(name.replace(/[[\]]/g, ''));
    return (
      network !== undefined && familyOfCidr(network) === familyOfCidr(address) && covers(network, address)
    );
  }
  const domain = name.toLowerCase().replace(/^\*?\.|\.$/g, '');
  return `.${host.replace(/\.$/, '')}`.endsWith(`.${domain}`);
}

/** Without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === 'https:' ? 443 : 80));
}

function cidrOf(text: string): Cidr | undefined {
  try {
    return parseCidr(text);
  } catch (error) {
    if (error instanceof AddressError) return undefined;
    throw error;
  }
}
