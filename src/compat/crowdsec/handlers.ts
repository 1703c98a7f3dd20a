import type { ErrorShape } from '../../api/http/answer-errors.js';
import type { Handlers } from '../../api/http/handler.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import { encoded } from '../../blocklists/pull-handlers.js';
import type { Hosts } from '../../insight/hosts/hosts.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Clock } from '../../platform/time/clock.js';
import { lookUp } from './look-up.js';
import { type DecisionStream, NO_CHANGES } from './stream.js';
import { readUsage } from './usage-metrics.js';

const type = 'application/json; charset=utf-8';
/** The firewall bouncer, by its own name and by its package's. */
const FIREWALL_BOUNCER = /\b(crowdsec|cs)-firewall-bouncer\b/i;

/** A bouncer crashes on an error that has no `message`. */
export const crowdsecError: ErrorShape = ({ status, message }) => {
  const body: Schemas['CrowdSecError'] = { message: status === 401 ? 'access forbidden' : message };
  return { status: status === 401 ? 403 : status, body };
};

export function crowdsecHandlers(deps: {
  decisionStream: DecisionStream;
  blocklists: Blocklists;
  lists: LiveLists;
  hosts: Hosts;
  clock: Clock;
}): Handlers<'streamDecisions' | 'listDecisions' | 'sendUsageMetrics'> {
  const { decisionStream, blocklists, lists, hosts, clock } = deps;
  return {
    streamDecisions: async ({ method, principal, query, headers, caller }) => {
      // Bouncers test their key with HEAD, which must not move the cursor.
      if (method === 'HEAD') return { status: 200, type, content: NO_CHANGES };
      const chunks = await decisionStream.poll(principal, {
        address: caller.address(),
        startup: query.startup?.toLowerCase() === 'true',
        needsDeletionToRenew: FIREWALL_BOUNCER.test(headers['user-agent'] ?? ''),
        query,
      });
      return encoded(blocklists.renderer, headers, { type, chunks });
    },
    listDecisions: async ({ principal, query, headers }) => {
      // Traefik's plugin bans the visitor on any error.
      if (!lists.ready) await lists.waitForLoading();
      const chunks = await lookUp(await blocklists.listOf(principal), query, clock.now());
      return encoded(blocklists.renderer, headers, { type, chunks });
    },
    sendUsageMetrics: async ({ principal, caller }) => {
      const usage = await readUsage(caller.upload());
      if (usage) await hosts.note(principal, usage.facts, usage.dropped);
      return { status: 201 };
    },
  };
}
