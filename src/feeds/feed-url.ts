import { isIP } from 'node:net';
import { unescape } from 'node:querystring';
import { type Address, AddressError, IPV6_BASE, familyOf, parseAddress } from '../ip/address.js';
import { SPECIAL } from '../ip/special.js';
import { MASK, maskUrl } from '../platform/mask-url.js';
import { hostOf } from '../platform/settings/proxy.js';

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
  const host = hostOf(url);
  return isIP(host) && !admits(host) ? SPECIAL_ADDRESS : undefined;
}

/** The header for a URL's credentials. Node would decode them itself, and throw at a bare %. */
export function basicCredentials({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`;
}

const MIN_SECRET_LENGTH = 6;
/** Any run of this many characters of a secret is hidden. Shorter runs would match ordinary words. */
const PIECE_LENGTH = 8;

/**
 * For text that came from the URL's server, which may quote the request. The reader has by then shortened that text,
 * split it into cells or changed its case, so pieces of a secret are hidden as the whole is.
 */
export function withoutSecrets(text: string, url: string): string {
  const hidden = new Array<boolean>(text.length).fill(false);
  const folded = foldCase(text);
  for (const piece of new Set(spellingsOfSecrets(url).flatMap(piecesOf))) {
    const length = piece.endsWith('…') ? piece.length - 1 : piece.length;
    for (let at = folded.indexOf(piece); at !== -1; at = folded.indexOf(piece, at + 1))
      hidden.fill(true, at, at + length);
  }
  return hidden.map((isHidden, at) => (!isHidden ? text[at] : hidden[at - 1] ? '' : MASK)).join('');
}

/** As the URL has them, decoded, encoded once more, and as Basic authentication sends them. */
function spellingsOfSecrets(url: string): string[] {
  const written = maskUrl(url).secrets.flatMap((secret) => [
    secret,
    unescape(secret),
    encodeURIComponent(secret),
  ]);
  const sent = basicCredentials(new URL(url))?.replace('Basic ', '') ?? '';
  return [...written, sent].filter((secret) => secret.length >= MIN_SECRET_LENGTH).map(foldCase);
}

/** Every run of `PIECE_LENGTH`, and each shorter start before the … that marks a cut. */
function piecesOf(secret: string): string[] {
  const length = Math.min(secret.length, PIECE_LENGTH);
  const runs = Array.from({ length: secret.length - length + 1 }, (_, at) => secret.slice(at, at + length));
  const starts = Array.from({ length: length - 1 }, (_, last) => `${secret.slice(0, last + 1)}…`);
  return [...runs, ...starts];
}

/** ASCII alone, so that every character keeps its place. */
function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
