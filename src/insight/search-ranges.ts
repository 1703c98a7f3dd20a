import { type Address, AddressError, IPV6_BASE } from '../ip/address.js';
import { parseCidr, rangeOf } from '../ip/cidr.js';
import { type Range, RangeSet } from '../ip/range-set.js';

/** The addresses that a search text means: one address, a CIDR, or all whose text starts that way. */
export function rangesMatching(text: string): readonly Range[] {
  const token = text.trim().toLowerCase().replace(/\*$/, '');
  try {
    return [rangeOf(parseCidr(token))];
  } catch (error) {
    const starts = [...ipv4Starts(token), ...ipv6Starts(token)];
    if (starts.length > 0) return RangeSet.of(starts).ranges;
    throw token.includes('/')
      ? error
      : new AddressError('must be an address, a CIDR, or the start of an address');
  }
}

function ipv4Starts(token: string): Range[] {
  const octets = token.split('.');
  const partial = octets.pop()!;
  const isOctet = (octet: string): boolean => /^(0|[1-9]\d{0,2})$/.test(octet) && Number(octet) <= 255;
  if (octets.length > 3 || !octets.every(isOctet)) return [];
  return completions(0n, octets.map(BigInt), partial, { radix: 10, bits: 8n, parts: 4 });
}

function ipv6Starts(token: string): Range[] {
  const groups = token.split(':');
  const partial = groups.pop()!;
  if (groups.length > 7 || !groups.every((group) => /^[\da-f]{1,4}$/.test(group))) return [];
  const values = groups.map((group) => BigInt(`0x${group}`));
  return completions(IPV6_BASE, values, partial, { radix: 16, bits: 16n, parts: 8 });
}

/** `19` as an octet is 19, or 190 to 199. */
function completions(
  base: Address,
  whole: bigint[],
  partial: string,
  { radix, bits, parts }: { radix: number; bits: bigint; parts: number },
): Range[] {
  const max = 2 ** Number(bits) - 1;
  const value = parseInt(partial, radix);
  if (partial !== '' && (value.toString(radix) !== partial || !(value >= 0))) return [];
  const spans: [number, number][] = partial === '' ? [[0, max]] : [];
  for (let scale = 1; partial !== '' && value * scale <= max && (value > 0 || scale === 1); scale *= radix) {
    spans.push([value * scale, Math.min(max, (value + 1) * scale - 1)]);
  }
  const rest = bits * BigInt(parts - whole.length - 1);
  const head = whole.reduce((sum, part) => (sum << bits) | part, 0n) << bits;
  return spans.map(([low, high]) => ({
    first: base + ((head + BigInt(low)) << rest),
    last: base + ((head + BigInt(high) + 1n) << rest) - 1n,
  }));
}
