import type { OperationId } from '../api/http/contract.js';
import type { Handlers } from '../api/http/handler.js';
import { importHandlers } from '../blocklists/entries/import-handlers.js';
import {
  allowlistHandlers,
  consumerHandlers,
  manualBlockHandlers,
  policyHandlers,
} from '../blocklists/handlers.js';
import { pullHandlers } from '../blocklists/pull-handlers.js';
import { abuseIpdbHandlers } from '../compat/abuseipdb/handlers.js';
import { crowdsecHandlers } from '../compat/crowdsec/handlers.js';
import { feedHandlers } from '../feeds/handlers.js';
import { explainHandlers } from '../insight/handlers.js';
import { hostHandlers } from '../insight/hosts/handlers.js';
import { agentDownloadHandlers } from '../operations/agent-download/handlers.js';
import { opsHandlers } from '../operations/handlers.js';
import { serviceHandlers } from '../operations/health/handlers.js';
import { jobHandlers } from '../operations/jobs/handlers.js';
import {
  categoryHandlers,
  reportHandlers,
  reporterHandlers,
  retractionHandlers,
} from '../reputation/handlers.js';
import { accessHandlers } from './access-handlers.js';
import type { Services } from './services.js';

/** A handler for every operation of the contract: one that is missing does not compile. */
export function createHandlers(services: Services): Handlers<OperationId> {
  return {
    ...reportHandlers(services.reports, services.db),
    ...reporterHandlers(services.reporters),
    ...retractionHandlers(services.retractions),
    ...categoryHandlers(services.categories),

    ...pullHandlers(services.blocklists),
    ...policyHandlers(services.policies),
    ...consumerHandlers(services.consumers),
    ...manualBlockHandlers(services.manualBlocks, services.lockouts),
    ...allowlistHandlers(services.allowlist),

    ...importHandlers(services),
    ...feedHandlers(services.feeds, services.feedCopies),
    ...jobHandlers(services.jobs),

    ...crowdsecHandlers(services),
    ...abuseIpdbHandlers(services),

    ...explainHandlers(services),
    ...hostHandlers(services.hosts),
    ...agentDownloadHandlers(),

    ...accessHandlers(services),
    ...serviceHandlers(services),
    ...opsHandlers(services),
  };
}
