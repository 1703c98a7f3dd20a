import { type ServerMetadata, allowInsecureRequests, discovery } from 'openid-client';
import { statedIssuer } from '../../platform/oidc/failures.js';
import type { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/time/clock.js';
import { type Finding, fail, ok, reasonOf, warn } from './finding.js';

const WAIT_SECONDS = 5;
const MAX_CLOCK_GAP_MS = 30 * SECOND;

/** The client's id and secret can be proved only by a login. */
export async function checkProvider(settings: Settings): Promise<Finding[]> {
  const { OIDC_ENABLED, OIDC_ISSUER, OIDC_CLIENT_ID } = settings;
  if (!OIDC_ENABLED) {
    return [
      OIDC_ISSUER
        ? warn('OIDC_ISSUER is set, but OIDC is off.', 'Set OIDC_ENABLED=true.')
        : ok('OIDC is off.'),
    ];
  }
  if (!OIDC_ISSUER || !OIDC_CLIENT_ID) {
    const missing = OIDC_ISSUER ? 'OIDC_CLIENT_ID' : 'OIDC_ISSUER';
    return [
      fail(
        `OIDC is on, but ${missing} is not set.`,
        "Copy it from the provider's page for this application.",
      ),
    ];
  }
  const issuer = new URL(OIDC_ISSUER);
  const options = {
    timeout: WAIT_SECONDS,
    execute: issuer.protocol === 'http:' ? [allowInsecureRequests] : [],
  };
  const found = await discovery(issuer, OIDC_CLIENT_ID, undefined, undefined, options).then(
    (configuration) => checkMetadata(configuration.serverMetadata(), settings),
    (error: unknown) => [explainDiscovery(error)],
  );
  return [...found, ...checkAddresses(issuer, settings)];
}

function explainDiscovery(error: unknown): Finding {
  const issuer = statedIssuer(error);
  if (issuer !== undefined)
    return fail('The provider calls itself by another name than OIDC_ISSUER.', `Set OIDC_ISSUER=${issuer}`);
  const reason = reasonOf(error);
  return fail(
    `The provider's configuration cannot be read: ${reason}`,
    /certificate/i.test(reason)
      ? "Name its authority's certificate in NODE_EXTRA_CA_CERTS."
      : 'Correct OIDC_ISSUER: with /.well-known/openid-configuration added, this machine must get JSON from it.',
  );
}

async function checkMetadata(server: ServerMetadata, settings: Settings): Promise<Finding[]> {
  const algorithms = server.id_token_signing_alg_values_supported ?? [];
  const hasNoKey = algorithms.length > 0 && algorithms.every((name) => name.startsWith('HS'));
  const findings = hasNoKey ? [checkSharedSecret(server, settings)] : await checkKeys(server);
  const method = settings.OIDC_CLIENT_AUTH_METHOD;
  const methods = server.token_endpoint_auth_methods_supported;
  if (method.startsWith('client_secret') && methods?.includes(method) === false) {
    findings.push(warn(`The provider does not list ${method}.`, 'Leave OIDC_CLIENT_AUTH_METHOD out.'));
  }
  return findings;
}

function checkSharedSecret({ issuer }: ServerMetadata, settings: Settings): Finding {
  const fix =
    "Give the provider's client a signing key. In Authentik, choose a Signing Key for the provider.";
  if (settings.OIDC_CLIENT_SECRET === undefined)
    return fail("The provider signs with the client's secret, and OIDC_CLIENT_SECRET is not set.", fix);
  if (settings.OIDC_API_AUDIENCE !== undefined)
    return fail("The provider has no signing key, so no app's JWT can be verified.", fix);
  return ok(`${issuer} answers, and signs with the client's secret.`);
}

async function checkKeys({ issuer, jwks_uri = '' }: ServerMetadata): Promise<Finding[]> {
  try {
    const response = await fetch(jwks_uri, {
      redirect: 'manual',
      signal: AbortSignal.timeout(WAIT_SECONDS * SECOND),
    });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    const { keys } = (await response.json()) as { keys?: unknown[] };
    if (!keys?.length) throw new Error('there are none');
    const gap = Math.abs(Date.now() - Date.parse(response.headers.get('date') ?? ''));
    // A cache answers with the date of its copy.
    if (gap > MAX_CLOCK_GAP_MS && !response.headers.has('age')) {
      return [
        warn(
          `The provider's clock and ours are ${Math.round(gap / SECOND)} s apart.`,
          'Turn on NTP on both.',
        ),
      ];
    }
    return [ok(`${issuer} answers, and publishes its signing keys.`)];
  } catch (error) {
    return [
      fail(
        `The provider's signing keys cannot be read: ${reasonOf(error)}`,
        `Let this machine reach ${jwks_uri || 'its jwks_uri'}, and give the provider's client a signing key.`,
      ),
    ];
  }
}

function* checkAddresses(issuer: URL, { OIDC_REDIRECT_URI, UI_ORIGIN }: Settings): Generator<Finding> {
  if (issuer.protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(issuer.hostname)) {
    yield warn('The provider is reached without TLS.', 'Use its https address in OIDC_ISSUER.');
  }
  if (OIDC_REDIRECT_URI === undefined) return;
  const callback = new URL('/oidc/callback', UI_ORIGIN ?? OIDC_REDIRECT_URI).href;
  if (new URL(OIDC_REDIRECT_URI).href !== callback) {
    yield fail(
      "OIDC_REDIRECT_URI is not the UI's callback.",
      `Set it to ${callback}, here and at the provider.`,
    );
  }
}
