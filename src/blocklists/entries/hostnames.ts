// An allowlist entry's host name, and the addresses that it stands for.
import { domainToASCII } from 'node:url';
import { invalid } from '../../api/http/errors.js';
import { type Cidr, compareCidrs, familyOfCidr, formatCidr, parseCidr } from '../../ip/cidr.js';
import type { ResolveHost } from '../../platform/resolve-host.js';
import { type HostnameColumns, type ValueColumns, valueColumns } from './entry-table.js';

export interface Resolution {
  addresses: Cidr[];
  /** Why some or all of them are those of an earlier answer. */
  error: string | null;
}

const LABEL = /^[a-z\d_]([a-z\d_-]{0,61}[a-z\d_])?$/;
const MAX_LENGTH = 253;
const MAX_ADDRESSES_PER_FAMILY = 256;

export const NO_HOSTNAME: HostnameColumns = {
  hostname: null,
  addresses: null,
  resolved_at: null,
  resolve_error: null,
};

/** In lower case and Punycode, without a final dot. */
export function readHostname(text: string): string {
  const given = text.trim().replace(/\.$/, '');
  // `domainToASCII` would drop a path in silence.
  const name = /[\s/\\?#:@%]/.test(given) ? '' : domainToASCII(given);
  // A resolver reads `1.2.3` and `0x7f.1` as addresses, and `domainToASCII` has turned those into dotted form.
  if (/^[\d.]+$/.test(name) || /^[\da-f]*:[\da-f:.]+(\/\d+)?$|^[\d.]+(\/\d+)?$/i.test(given))
    throw invalid({ hostname: 'looks like an address: send that as value' });
  if (name.length > MAX_LENGTH || !name.split('.').every((label) => LABEL.test(label)))
    throw invalid({
      hostname: 'must be a host name such as office.example.org, with no scheme, port or wildcard',
    });
  return name;
}

/** A family for which there is no answer keeps its addresses, and so do both if the name has none left. */
export async function resolveHostname(
  resolve: ResolveHost,
  hostname: string,
  last: Cidr[],
): Promise<Resolution> {
  const families = [4, 6] as const;
  const answers = await Promise.all(families.map((family) => resolve(hostname, family)));
  const unanswered = answers.includes(undefined) ? 'the resolver did not answer' : null;
  if (!answers.some((answer) => answer?.length))
    return { addresses: last, error: unanswered ?? 'it has no address' };

  const kept = last.filter((cidr) => answers[families.indexOf(familyOfCidr(cidr))] === undefined);
  const fresh = answers.flatMap((answer = []) =>
    answer
      .map((address) => parseCidr(address.replace(/%.*/, '')))
      .sort(compareCidrs)
      .slice(0, MAX_ADDRESSES_PER_FAMILY),
  );
  return {
    addresses: [...new Set([...kept, ...fresh])].sort(compareCidrs),
    error: kept.length > 0 ? unanswered : null,
  };
}

/** There must be an address. */
export function addressColumns(addresses: Cidr[]): ValueColumns & Pick<HostnameColumns, 'addresses'> {
  return { ...valueColumns(addresses[0]!), addresses: JSON.stringify(addresses.map(formatCidr)) };
}
