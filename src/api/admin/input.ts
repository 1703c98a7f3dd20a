import type { Permission } from '../../../generated/access.js';
import { AddressError } from '../../ip/address.js';
import { parseTime } from '../../platform/time/clock.js';
import { forbidden, invalid } from '../http/errors.js';
import { holds } from '../principal/grants.js';
import type { Actor } from '../principal/principal.js';

/** Runs one of the parsers of src/ip on a field, and turns its refusal into a 400 that names the field. */
export function parseField<Value>(field: string, text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof AddressError ? invalid({ [field]: error.message }) : error;
  }
}

export function parseExpiry(text: string | null | undefined, now: number): number | null {
  if (text == null) return null;
  const time = parseTime(text);
  if (!(time > now)) throw invalid({ expires_at: 'must be in the future' });
  return time;
}

/** Whether the actor holds the permission globally or, if one is named, for that record. */
export function may(actor: Actor, permission: Permission, recordId?: number): boolean {
  return actor.kind === 'system' || holds(actor.grants, permission, recordId);
}

/** For a change that reaches beyond the record that it is made on, which a grant for that record does not cover. */
export function requireGlobal(actor: Actor, permission: Permission): void {
  if (!may(actor, permission)) throw forbidden();
}
