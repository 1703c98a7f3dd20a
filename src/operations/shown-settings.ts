import { cidrsOf, formatCidr } from '../ip/cidr.js';
import { RangeSet } from '../ip/range-set.js';
import type { Schemas } from '../platform/schemas.js';
import type { Settings } from '../platform/settings/settings.js';

type Shown = Schemas['Config']['settings'];

const MASK = '***';
const SECRET_NAME = /TOKEN|SECRET|PASSWORD|KEY/;

/** Every setting as it is in force. Unset is null; of a secret, only that it is set shows. */
export function showSettings(settings: Settings): Shown {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, show(name, value)]));
}

function show(name: string, value: Settings[keyof Settings]): Shown[string] {
  if (value === undefined) return null;
  if (SECRET_NAME.test(name)) return MASK;
  if (value instanceof RangeSet) return value.ranges.flatMap(cidrsOf).map(formatCidr).join(',');
  if (Array.isArray(value)) return value.map(maskUrl).join(',');
  return typeof value === 'string' ? maskUrl(value) : value;
}

/** Hides the credentials and the query of a URL. Any other text is left as it is. */
export function maskUrl(text: string): string {
  const [, scheme, rest] = /^([a-z][a-z\d+.-]*:\/\/)(.*)$/is.exec(text) ?? [];
  if (scheme === undefined || rest === undefined) return text;
  // Cut at the last @, not where a URL parser would: a password may hold an unescaped / ? # or @.
  const at = rest.lastIndexOf('@');
  const credentials = rest.slice(0, at + 1);
  const place = rest.slice(at + 1);
  if (/[?#]/.test(credentials)) return scheme + MASK;
  const user = /^[^:]*:/.exec(credentials)?.[0] ?? '';
  return scheme + (credentials && `${user}${MASK}@`) + place.replace(/[?#].*/s, `?${MASK}`);
}
