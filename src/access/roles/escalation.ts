import { forbidden } from '../../api/http/errors.js';
import { type Grants, eachGrant, includes } from '../../api/principal/grants.js';

/** Prevents privilege escalation: 403, unless `held` includes every grant that is being `given` to somebody. */
export function requireToHold(held: Grants, given: Grants): void {
  const grants = eachGrant(given);
  const missing = grants.find((grant) => !includes(held, grant));
  if (missing) {
    const reach = missing.recordId === undefined ? 'globally' : `for record ${missing.recordId}`;
    throw forbidden('forbidden', { permission: `you do not hold ${missing.permission} ${reach}` });
  }
  for (const { permission, recordId } of grants) held.noteUse?.(permission, recordId);
}
