import type { ErrorShape } from '../../api/http/answer-errors.js';
import type { Handlers } from '../../api/http/handler.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import { encoded } from '../../blocklists/pull-handlers.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Clock } from '../../platform/time/clock.js';
import { lookUp } from './look-up.js';
import { type DecisionStream, NO_CHANGES } from './stream.js';

const type = 'application/json; charset=utf-8';

/** A bouncer crashes on an error that has no `message`. */
export const crowdsecError: ErrorShape = ({ status, message }) => {
  const body: Schemas['CrowdSecError'] = { message: status === 401 ? 'access forbidden' : message };
  return { status: status === 401 ? 403 : status, body };
};

export function crowdsecHandlers(deps: {
  decisionStream: DecisionStream;
  blocklists: Blocklists;
  clock: Clock;
}): Handlers<'streamDecisions' | 'listDecisions' | 'sendUsageMetrics'> {
  const { decisionStream, blocklists, clock } = deps;
  return {
    streamDecisions: async ({ method, principal, query, headers, caller }) => {
      // Bouncers test their key with HEAD, which must not move the cursor.
      if (method === 'HEAD') return { status: 200, type, content: NO_CHANGES };
      const startup = query.startup?.toLowerCase() === 'true';
      const chunks = await decisionStream.poll(principal, caller.address(), startup, query);
      return encoded(blocklists.renderer, headers, { type, chunks });
    },
    listDecisions: async ({ principal, query, headers }) => {
      const chunks = await lookUp(await blocklists.listOf(principal), query, clock.now());
      return encoded(blocklists.renderer, headers, { type, chunks });
    },
    sendUsageMetrics: () => ({ status: 201 }),
  };
}
