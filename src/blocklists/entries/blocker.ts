import { parseField } from '../../api/admin/input.js';
import type { Caller } from '../../api/http/handler.js';
import type { Actor } from '../../api/principal/principal.js';
import { parseAddress } from '../../ip/address.js';
import type { Blocker } from './lockouts.js';

/** Who asks for a block, and from where. A front end names the person's address, since its own is of no interest. */
export function blockerOf(request: {
  principal: Actor;
  query: { client_ip?: string };
  caller: Caller;
}): Blocker {
  const address = parseField('client_ip', request.query.client_ip ?? request.caller.address(), parseAddress);
  return { actor: request.principal, address };
}
