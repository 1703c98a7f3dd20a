import Koa from 'koa';
import { authenticate } from '../access/authenticate.js';
import { impersonate } from '../access/impersonate.js';
import { oauthErrorShape } from '../access/oauth/errors.js';
import { authorize } from '../access/require-role.js';
import { withholdRecord } from '../access/withhold-record.js';
import { type ErrorShape, answerErrors } from '../api/http/answer-errors.js';
import { parseBody } from '../api/http/body.js';
import { setHeaders } from '../api/http/headers.js';
import { rateLimit } from '../api/http/rate-limit.js';
import { type Observer, identifyRequest } from '../api/http/request-log.js';
import { route } from '../api/http/router.js';
import type { Context, State } from '../api/http/state.js';
import { abuseIpdbError } from '../compat/abuseipdb/handlers.js';
import { crowdsecError } from '../compat/crowdsec/handlers.js';
import { createHandlers } from './handlers.js';
import type { Services } from './services.js';

/** By the names that `x-error-shape` uses. */
const ERROR_SHAPES: Record<string, ErrorShape> = {
  oauth: oauthErrorShape,
  crowdsec: crowdsecError,
  abuseipdb: abuseIpdbError,
};

/** The steps of a request, in order. A stranger's body is never parsed. */
export function createApi(
  services: Services,
  observers: readonly Observer[],
): Koa<State, Pick<Context, 'params'>> {
  const { settings, contract, log } = services;
  const api = new Koa<State, Pick<Context, 'params'>>();
  // What reaches this is a client that went away in the middle of an answer.
  api.on('error', (error: unknown) => log.debug({ err: error }, 'An answer was cut short'));

  api.use(identifyRequest(log, observers));
  api.use(answerErrors(log, ERROR_SHAPES, contract.operations));
  api.use(setHeaders(settings.UI_ORIGIN));
  api.use(
    route({
      contract,
      steps: [
        authenticate(services.credentials, services.enrolment, {
          metrics: settings.METRICS_TOKEN,
          job: settings.INTERNAL_JOB_TOKEN,
        }),
        rateLimit(services.buckets, settings.API_RATE_LIMIT_PER_SECOND),
        services.machineAddresses.noting(settings.TRUSTED_PROXIES),
        impersonate(services.access),
        authorize(contract),
        parseBody,
        withholdRecord(contract),
      ],
      handlers: createHandlers(services),
      trustedProxies: settings.TRUSTED_PROXIES,
    }),
  );
  return api;
}
