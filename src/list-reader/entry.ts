import { type Address, AddressError, familyOf, parseAddress } from '../ip/address.js';
import { type Cidr, parseCidr, widen } from '../ip/cidr.js';
import type { Range } from '../ip/range-set.js';

export type Entry = Cidr | Range;
/** An entry, or the reason why the text is not one. */
export type Reading = Entry | string;

const MAX_ENTRY_LENGTH = 160;
const IPV4_CIDR = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})(?:\/(\d\d?))?$/;
const RANGE = /^([^\s\-–—]+)(?:\s*[-–—]\s*|\s+to\s+)([^\s\-–—]+)$/;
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

/** Whether the text was meant as an address, even if it is broken. */
export function looksLikeAddress(text: string): boolean {
  return (
    /^\W{0,2}(?:\d+\W{1,3}\d+\[?\.\]?\w|[\da-f:]{0,35}::|(?:[\da-f]{1,4}:){3})/i.test(text) ||
    SPREADSHEET_NUMBER.test(text)
  );
}

export function isNetmask(text: string): boolean {
  return text.startsWith('255.') && prefixOfNetmask(text) !== undefined;
}

/** Nearly every entry of a large list is one of these, and they need no bigint. */
function commonIpv4(text: string): number | undefined {
  const parts = IPV4_CIDR.exec(text);
  if (!parts) return undefined;
  let value = 0;
  for (let position = 1; position <= 4; position++) {
    const octet = Number(parts[position]);
    if (octet > 255) return undefined;
    value = value * 256 + octet;
  }
  const prefix = Number(parts[5] ?? 32);
  return prefix > 32 ? undefined : Number(widen(value * 256 + 32, prefix));
}

function readSpelledEntry(text: string): Reading {
  if (text.length > MAX_ENTRY_LENGTH) return 'too long for an IP address';
  const token = withoutQuotes(text)
    .replace(/[[({](?:\.|dot)[\])}]/gi, '.')
    .replaceAll('[:]', ':');
  if (SPREADSHEET_NUMBER.test(token)) {
    return 'a number, not an IP address; if a spreadsheet changed it, format the column as text';
  }
  if (token.includes('://')) return 'a URL, not an IP address';
  // Exceptions are slow, and most cells of a table are plainly something else.
  if (!/^\[?(?:\d+\.\d+\.|0x|[\da-f:]*::|(?:[\da-f]+:){3})/i.test(token)) {
    return /^[\w-]+\.[\w.-]*[a-z]$/i.test(token)
      ? 'not an IP address; host names are not accepted'
      : 'not an IP address';
  }
  try {
    return parseToken(token);
  } catch (error) {
    if (error instanceof AddressError) return error.message;
    throw error;
  }
}

/** Also strips the `="…"` and the leading `'` that keep a spreadsheet from changing a cell. */
function withoutQuotes(text: string): string {
  return (/^=?"(.*)"$|^'(.*?)'?$/.exec(text)?.slice(1).join('') ?? text).trim();
}

function parseToken(token: string): Reading {
  const range = RANGE.exec(token);
  if (range) return rangeBetween(parseAddress(unpadded(range[1]!)), parseAddress(unpadded(range[2]!)));

  const masked = WITH_NETMASK.exec(token);
  if (masked) {
    const prefix = prefixOfNetmask(masked[2]!);
    return prefix === undefined ? 'not a valid netmask' : parseCidr(`${unpadded(masked[1]!)}/${prefix}`);
  }

  const socket = WITH_PORT.exec(token);
  if (Number(socket?.[2] ?? socket?.[4]) > 65535) return 'the port is above 65535';
  return parseCidr(unpadded(socket?.[1] ?? socket?.[3] ?? token));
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
