import type { VNode } from 'preact';
import { DAY, HOUR, formatTime } from '../../platform/time/clock.js';
import { duration, utcText } from '../../platform/time/words.js';
import { InputError } from '../http/input.js';
import type { PublicPageRequest } from '../http/route.js';
import { SelectField } from './fields.js';

const LIFETIMES = [HOUR, 4 * HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY];

/** A choice of lifetimes. Given the `current` expiry, the first option keeps it. */
export function ExpiryField({ current }: { current?: string | null }): VNode {
  const options = [
    ...(current ? [{ value: 'keep', label: `At ${utcText(current)}, as now` }] : []),
    { value: '', label: 'Never' },
    ...LIFETIMES.map((ms) => ({ value: ms / HOUR, label: `In ${duration(ms)}` })),
  ];
  return <SelectField name="expires_at" label="Expires" options={options} />;
}

/** The expiry chosen in an `ExpiryField`: null for never, and undefined for no change. */
export function readExpiry({ form, now }: PublicPageRequest): string | null | undefined {
  if (form.text('expires_at') === 'keep') return undefined;
  const hours = form.optionalNumber('expires_at');
  if (hours === undefined) return null;
  if (hours <= 0) throw new InputError({ expires_at: 'must be in the future' });
  return formatTime(now + hours * HOUR);
}
