import { forbidden } from '../../api/http/errors.js';
import { type Grants, eachGrant, includes } from '../../api/principal/grants.js';

/** Nobody can hand out what they do not hold: 403, unless `held` reaches as far as `handedOut` everywhere. */
export function requireToHold(held: Grants, handedOut: Grants): void {
  const grants = eachGrant(handedOut);
  const missing = grants.find((grant) => !includes(held, grant));
  if (missing) {
    const reach = missing.recordId === undefined ? 'globally' : `for record ${missing.recordId}`;
    throw forbidden('forbidden', { permission: `you do not hold ${missing.permission} ${reach}` });
  }
  for (const { permission, recordId } of grants) held.noteUse?.(permission, recordId);
}
