import type { IncomingMessage } from 'node:http';
import { type Address, formatAddress, parseAddress } from '../../ip/address.js';
import { familyOfCidr, formatCidr, parseCidr, widen } from '../../ip/cidr.js';
import type { RangeSet } from '../../ip/range-set.js';

/** Proxies write hops as `[::1]:443` or `192.0.2.1:443` too, and a socket's address may have a zone. */
function parseHop(text: string): Address | undefined {
  try {
    return parseAddress(
      text
        .trim()
        .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
        .replace(/%.*/, ''),
    );
  } catch {
    return undefined;
  }
}

function socketPeer(request: IncomingMessage): Address {
  return parseHop(request.socket.remoteAddress ?? '') ?? 0n;
}

/** The nearest hop that is not a trusted proxy. Whatever lies beyond it, the client could have made up. */
export function clientAddress(request: IncomingMessage, trusted: RangeSet): string {
  let client = socketPeer(request);
  const hops = String(request.headers['x-forwarded-for'] ?? '').split(',');
  while (trusted.contains(client)) {
    const hop = parseHop(hops.pop() ?? '');
    if (hop === undefined) break;
    client = hop;
  }
  return formatAddress(client);
}

/** What a throttle counts a client as. Whoever has one IPv6 address has its /64. */
export function networkOf(address: string): string {
  const host = parseCidr(address);
  return familyOfCidr(host) === 4 ? address : formatCidr(widen(host, 64));
}

/** The scheme and host that the client asked for. The client chooses the host: never trust it with a secret. */
export function requestOrigin(request: IncomingMessage, trusted: RangeSet): string {
  const believed = trusted.contains(socketPeer(request));
  const forwarded = (name: string): string | undefined =>
    believed ? request.headers[name]?.toString().split(',')[0]?.trim() : undefined;
  const scheme = forwarded('x-forwarded-proto') === 'https' ? 'https' : 'http';
  const host = forwarded('x-forwarded-host') ?? request.headers.host ?? '';
  return URL.parse(`${scheme}://${host}`)?.origin ?? `${scheme}://localhost`;
}
