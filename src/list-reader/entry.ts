import { type Address, AddressError, familyOf, formatAddress, parseAddress } from '../ip/address.js';
import {
  type Cidr,
  cidrsOf,
  formatCidr,
  parseCidrNotingHostBits,
  prefixOf,
  rangeOf,
  widen,
} from '../ip/cidr.js';
import type { Range } from '../ip/range-set.js';

/** A range, or an entry of any shape whose spelling says more than its addresses. */
export interface MarkedRange extends Range {
  /** It was written with `!` before it. */
  readonly isNegated?: boolean;
  readonly warning?: string;
}

export type Entry = Cidr | MarkedRange;
/** An entry, or the reason why the text is not one. */
export type Reading = Entry | string;

const MAX_ENTRY_LENGTH = 160;
const DOT = '.'.charCodeAt(0);
const ZERO = '0'.charCodeAt(0);
/** It needs none of the other spellings' patterns, which is most of the time for a large list. */
const PLAIN_IPV6 = /^[\da-f]{4}:[\da-f]{0,4}:[\da-f]{0,4}:[\da-f:]*(?:\/\d+)?$/;
const RANGE = /^([^\s\-–—]+)(?:\s*[-–—]\s*|\s+to\s+)([^\s\-–—]+)$/;
const SHORT_RANGE = /^((?:\d{1,3}\.){3})(\d{1,3})[-–—](\d{1,3})$/;
const WILDCARD = /^(\d{1,3}(?:\.\d{1,3}){0,2})(?:\.\*){1,3}$/;
const CROWDSEC_SCOPE = /^(?:Ip|Range):(?=\S)/;
const WITH_NETMASK = /^([\d.]+)(?:\/|\s+(?:(?:net)?mask\s+)?(?=255\.))(\d+\.[\d.]+)$/i;
const WITH_PORT = /^(?:([\d.]*\.\d+):(\d+)|\[([^\]]*:[^\]]*)\](?::(\d+))?)$/;
/** What a spreadsheet makes of an address whose dots it takes for thousands separators. */
const SPREADSHEET_NUMBER = /^(?:\d{7,12}|\d{1,3}(?:[, ]\d{3}){3}|\d[.,]\d+E\+\d+)$/i;

export function isEntry(reading: Reading | undefined): reading is Entry {
  return reading !== undefined && typeof reading !== 'string';
}

/** Reads the whole text as one entry, in any of the spellings that files use. */
export function readEntry(text: string): Reading {
  return commonIpv4(text) ?? readSpelledEntry(text.trim());
}

/** For the programs in which the first octets stand for their network: `192.0.2` or `192.0.2.` is a /24. */
export function readEntryOrOctets(text: string): Reading {
  const octets = /^(\d{1,3}(?:\.\d{1,3}){0,2})\.?$/.exec(text)?.[1];
  return readEntry(octets === undefined ? text : networkOfOctets(octets));
}

export function rangeOfEntry(entry: Entry): Range {
  return typeof entry === 'object' ? entry : rangeOf(entry);
}

export function cidrsOfEntry(entry: Entry): Cidr[] {
  return typeof entry === 'object' ? cidrsOf(entry) : [entry];
}

/** 0.0.0.0/0 or ::/0. */
export function isEverything(entry: Entry): boolean {
  return typeof entry !== 'object' && prefixOf(entry) === 0;
}

export function formatEntry(entry: Entry): string {
  const [cidr, ...others] = cidrsOfEntry(entry);
  const { first, last } = rangeOfEntry(entry);
  return others.length === 0 ? formatCidr(cidr!) : `${formatAddress(first)}-${formatAddress(last)}`;
}

/** Whether an address stands anywhere in the text. */
export function mentionsAddress(text: string): boolean {
  return /(?<![\d.])\d{1,3}(?:\\?\.\d{1,3}){2}|(?<![\w:])[\da-f]{4}:(?:[\da-f]{1,4}:){0,6}(?::|[\da-f]{1,4}:)/i.test(
    text,
  );
}

/** Whether the text was meant as an address, even if it is broken. */
export function looksLikeAddress(text: string): boolean {
  return (
    /^\W{0,2}(?:\d+\W{1,3}\d+\[?\.\]?\w|[\da-f:]{0,35}::|(?:[\da-f]{1,4}:){3})/i.test(text) ||
    SPREADSHEET_NUMBER.test(text)
  );
}

export function isHostName(text: string): boolean {
  return text.length < 256 && /^[\w-]+\.[\w.-]*[a-z]$/i.test(text);
}

export function isNetmask(text: string): boolean {
  return text.startsWith('255.') && prefixOfNetmask(text) !== undefined;
}

/** Nearly every entry of a large list is a plain IPv4 address or CIDR, which needs no pattern and no bigint. */
function commonIpv4(text: string): number | undefined {
  const slash = text.indexOf('/');
  const end = slash === -1 ? text.length : slash;
  let value = 0;
  let octet = 0;
  let digits = 0;
  let dots = 0;
  for (let index = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === DOT && digits > 0 && ++dots < 4) {
      value = value * 256 + octet;
      octet = digits = 0;
    } else {
      octet = octet * 10 + code - ZERO;
      if (code < ZERO || code > ZERO + 9 || ++digits > 3 || octet > 255) return undefined;
    }
  }
  if (dots < 3 || digits === 0) return undefined;
  const host = (value * 256 + octet) * 256 + 32;
  if (slash === -1) return host;
  const length = text.slice(slash + 1);
  const prefix = /^\d\d?$/.test(length) ? Number(length) : Infinity;
  const cidr = host - 32 + prefix;
  return prefix <= 32 && widen(host, prefix) === cidr ? cidr : undefined;
}

function readSpelledEntry(text: string): Reading {
  if (text.length > MAX_ENTRY_LENGTH) return 'too long for an IP address';
  if (PLAIN_IPV6.test(text)) return orReason(readCidr, text);
  const token = withoutQuotes(text)
    .replace(CROWDSEC_SCOPE, '')
    .replace(/[[({](?:\.|dot)[\])}]/gi, '.')
    .replaceAll('[:]', ':');
  if (/^!\s*[\w[]/.test(token)) return negate(readEntry(token.slice(1)));
  const octets = WILDCARD.exec(token)?.[1];
  if (octets !== undefined && token.split('.').length <= 4) return readEntry(networkOfOctets(octets));
  if (SPREADSHEET_NUMBER.test(token)) {
    return 'a number, not an IP address; if a spreadsheet changed it, format the column as text';
  }
  if (token.includes('://')) return 'a URL, not an IP address';
  // Exceptions are slow, and most cells of a table are plainly something else.
  if (!/^\[?(?:\d+\.\d+\.|0x|[\da-f:]*::|(?:[\da-f]+:){3})/i.test(token)) {
    return isHostName(token) ? 'not an IP address; host names are not accepted' : 'not an IP address';
  }
  return orReason(parseToken, token);
}

function orReason(parse: (token: string) => Reading, token: string): Reading {
  try {
    return parse(token);
  } catch (error) {
    if (error instanceof AddressError) return error.message;
    throw error;
  }
}

export function negate(reading: Reading): Reading {
  return isEntry(reading) ? { ...rangeOfEntry(reading), isNegated: true } : reading;
}

function networkOfOctets(octets: string): string {
  const count = octets.split('.').length;
  return `${octets}${'.0'.repeat(4 - count)}/${count * 8}`;
}

/** Also strips Markdown's code and bold, and the `="…"` and leading `'` that keep a spreadsheet from changing a cell. */
function withoutQuotes(text: string): string {
  return (/^=?"(.*)"$|^'(.*?)'?$|^`(.*)`$|^\*\*`?(.*?)`?\*\*$/.exec(text)?.slice(1).join('') ?? text).trim();
}

function parseToken(token: string): Reading {
  const range = RANGE.exec(token.replace(SHORT_RANGE, '$1$2-$1$3'));
  if (range) return rangeBetween(parseAddress(unpadded(range[1]!)), parseAddress(unpadded(range[2]!)));

  const masked = WITH_NETMASK.exec(token);
  if (masked) {
    const prefix = prefixOfNetmask(masked[2]!);
    return prefix === undefined ? 'not a valid netmask' : readCidr(`${unpadded(masked[1]!)}/${prefix}`);
  }

  const socket = WITH_PORT.exec(token);
  if (Number(socket?.[2] ?? socket?.[4]) > 65535) return 'the port is above 65535';
  return readCidr(unpadded(socket?.[1] ?? socket?.[3] ?? token));
}

function readCidr(text: string): Entry {
  const { cidr, hadHostBits } = parseCidrNotingHostBits(text);
  return hadHostBits
    ? { ...rangeOf(cidr), warning: `has host bits set, and is read as ${formatCidr(cidr)}` }
    : cidr;
}

function rangeBetween(first: Address, last: Address): Reading {
  if (familyOf(first) !== familyOf(last)) return 'the range mixes IPv4 and IPv6';
  return first <= last ? { first, last } : 'the range ends before it starts';
}

/** Files pad octets to line them up; they never mean octal. */
function unpadded(token: string): string {
  return token.replace(/(?<=^|:)\d{1,3}(?:\.\d{1,3}){3}(?=$|\/)/, (octets) =>
    octets.split('.').map(Number).join('.'),
  );
}

function prefixOfNetmask(text: string): number | undefined {
  const host = text.includes('/') ? undefined : commonIpv4(text);
  if (host === undefined) return undefined;
  const mask = Math.floor(host / 256);
  const prefix = Math.clz32(~mask);
  return mask === 2 ** 32 - 2 ** (32 - prefix) ? prefix : undefined;
}
