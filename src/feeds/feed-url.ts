import { isIP } from 'node:net';
import { unescape } from 'node:querystring';
import { type Address, AddressError, IPV6_BASE, familyOf, parseAddress } from '../ip/address.js';
import { SPECIAL } from '../ip/special.js';
import { MASK, maskUrl } from '../platform/mask-url.js';

export type AddressCheck = (address: string) => boolean;

export const SPECIAL_ADDRESS = 'leads to a special address, which needs FEED_ALLOW_PRIVATE_URLS=true';

/** Whether an address, as a resolver gives it, is outside every special range. */
export function isPublicAddress(text: string): boolean {
  try {
    const address = parseAddress(text);
    const inner = embeddedIpv4(address);
    return !SPECIAL.contains(address) && (inner === undefined || !SPECIAL.contains(inner));
  } catch (error) {
    if (error instanceof AddressError) return false;
    throw error;
  }
}

/** Where a gateway would deliver an IPv4-compatible (::/96), NAT64 (64:ff9b::/32) or 6to4 (2002::/16) address. */
function embeddedIpv4(address: Address): Address | undefined {
  if (familyOf(address) === 4) return undefined;
  const value = address - IPV6_BASE;
  if (value >> 32n === 0n || value >> 96n === 0x64ff9bn) return value & 0xffffffffn;
  return value >> 112n === 0x2002n ? (value >> 80n) & 0xffffffffn : undefined;
}

/** Why the URL may not be fetched, as far as that shows without resolving its host. */
export function whyRefused(url: URL, admits: AddressCheck): string | undefined {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return 'must be http or https';
  // The parser has already turned 0x7f.1 and its like into dotted form.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return isIP(host) && !admits(host) ? SPECIAL_ADDRESS : undefined;
}

const MIN_SECRET_LENGTH = 6;

/** For text that came from the URL's server, which may quote the request. */
export function withoutSecrets(text: string, url: string): string {
  return maskUrl(url)
    .secrets.flatMap((secret) => [secret, unescape(secret)])
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
    .reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
}
