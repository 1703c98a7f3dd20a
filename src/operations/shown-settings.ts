import { cidrsOf, formatCidr } from '../ip/cidr.js';
import { RangeSet } from '../ip/range-set.js';
import { MASK, maskConnectionString } from '../platform/mask-url.js';
import type { Schemas } from '../platform/schemas.js';
import type { Settings } from '../platform/settings/settings.js';

type Shown = Schemas['Config']['settings'];

const SECRET_NAME = /TOKEN|SECRET|PASSWORD|KEY/;

/** Every setting as it is in force. Unset is null; of a secret, only that it is set shows. */
export function showSettings(settings: Settings): Shown {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, show(name, value)]));
}

function show(name: string, value: Settings[keyof Settings]): Shown[string] {
  if (value === undefined) return null;
  if (SECRET_NAME.test(name)) return MASK;
  if (value instanceof RangeSet) return value.ranges.flatMap(cidrsOf).map(formatCidr).join(',');
  if (Array.isArray(value)) return value.map(maskConnectionString).join(',');
  return typeof value === 'string' ? maskConnectionString(value) : value;
}
