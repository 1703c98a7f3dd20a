// What a host must never block: the IRDB server, and its own addresses, gateways and DNS resolvers.
import { open, readdir } from 'node:fs/promises';
import { networkInterfaces } from 'node:os';
import { type Address, AddressError, fromIpv6Value, parseAddress } from '../../ip/address.js';
import { SECOND } from '../../platform/time/clock.js';
import type { ServerAddresses } from './server-addresses.js';
import type { Exemptions } from './syncer.js';
import { runTool } from './targets/programs.js';

/** The others name the upstream servers where the first names only a stub on loopback. */
const RESOLVER_FILES = [
  '/etc/resolv.conf',
  '/run/systemd/resolve/resolv.conf',
  '/run/NetworkManager/no-stub-resolv.conf',
  '/run/dnsmasq/resolv.conf',
];
const DNSMASQ_FOLDER = '/etc/dnsmasq.d';
const LOOK_EVERY = 10 * SECOND;
/** A router with a full table has a million routes. Default routes come first. */
const MAX_FILE_BYTES = 256 * 1024;

export class HostAddresses implements Exemptions {
  readonly description = "the server's address, or this host's own, a gateway's or a resolver's";
  private local: Address[] = [];
  private lookedAt = -Infinity;

  constructor(
    private readonly server: ServerAddresses,
    /** Where the server last was, for as long as its name does not resolve. */
    public ofServer: Address[],
  ) {}

  async current(): Promise<Address[]> {
    this.ofServer = await this.server.current().catch(() => this.ofServer);
    return this.known();
  }

  /** The same without asking DNS, which may take long while a host starts. */
  async known(): Promise<Address[]> {
    if (performance.now() - this.lookedAt >= LOOK_EVERY) {
      this.local = [
        ...ownAddresses(),
        ...(await gateways()),
        ...(await resolvers()),
        ...(await dnsmasqServers()),
      ];
      this.lookedAt = performance.now();
    }
    return [...this.ofServer, ...this.local];
  }
}

function ownAddresses(): Address[] {
  return addressesIn(
    Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address)),
  );
}

/** /proc needs no program, but shows neither the other tables of IPv4 nor every hop of a multipath route. */
async function gateways(): Promise<Address[]> {
  const ipv4 = (await head('/proc/net/route')).match(/(?<=^\S+\t[\dA-F]{8}\t)[\dA-F]{8}/gm) ?? [];
  const ipv6 = (await head('/proc/net/ipv6_route')).match(/(?<=^(?:[\da-f]+ ){4})[\da-f]{32}/gm) ?? [];
  const defaults = await Promise.all(
    ['-4', '-6'].map((family) =>
      runTool('ip', [family, 'route', 'show', 'table', 'all', 'default']).catch(() => ''),
    ),
  );
  return [
    ...ipv4.map(fromHostOrder),
    ...ipv6.map((hex) => fromIpv6Value(BigInt(`0x${hex}`))),
    ...addressesIn(defaults.join('').match(/(?<=\bvia (?:inet6? )?)[\da-f:.]+/g) ?? []),
  ];
}

/** The kernel prints the four bytes of an IPv4 address as a number in the machine's own byte order. */
function fromHostOrder(hex: string): Address {
  return BigInt(Buffer.from(Uint32Array.of(parseInt(hex, 16)).buffer).readUInt32BE());
}

async function resolvers(): Promise<Address[]> {
  const texts = await Promise.all(RESOLVER_FILES.map(head));
  return addressesIn(texts.join('\n').match(/(?<=^\s*nameserver\s+)[^\s#;]+/gm) ?? []);
}

/** Lines such as `server=192.0.2.53#5353` and `server=/example.org/192.0.2.53`. */
async function dnsmasqServers(): Promise<Address[]> {
  const names = await readdir(DNSMASQ_FOLDER).catch(() => []);
  const texts = await Promise.all(
    ['/etc/dnsmasq.conf', ...names.map((name) => `${DNSMASQ_FOLDER}/${name}`)].map((path) =>
      head(path).catch(() => ''),
    ),
  );
  return addressesIn(
    [...texts.join('\n').matchAll(/^[ \t]*server[ \t]*=[ \t]*(?:\/\S*\/)?([\da-f:.]+)/gim)].map(
      ([, ip]) => ip!,
    ),
  );
}

function addressesIn(texts: string[]): Address[] {
  return texts.flatMap((text) => {
    try {
      return parseAddress(text.replace(/%.*/, ''));
    } catch (error) {
      if (error instanceof AddressError) return [];
      throw error;
    }
  });
}

/** The start of a file, or nothing if this host lacks it. */
async function head(path: string): Promise<string> {
  const file = await open(path).catch(() => undefined);
  if (!file) return '';
  let text = '';
  for await (const chunk of file.createReadStream({
    encoding: 'latin1',
    end: MAX_FILE_BYTES,
    highWaterMark: 8192,
  }))
    text += String(chunk);
  return text;
}
