import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { createMemoryAdapter } from 'oidc-provider/lib/adapters/memory_adapter.js';
import { cleanUp } from './cleanup.js';

export const CLIENT = { client_id: 'irdb', client_secret: 'secret-of-the-test-client' };
const HOUR = 3600;

const loginForm = (
  uid,
) => `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<form method="post" action="/interaction/${uid}"><label>Account <input name="login"></label><button>Continue</button></form>`;

export function newSigningKey() {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return { ...privateKey.export({ format: 'jwk' }), kid: randomUUID(), use: 'sig', alg: 'RS256' };
}

let usualKey;

/**
 * A real oidc-provider on loopback. Its login page asks only for the name of an account, and consent is given.
 *
 * - `accounts`: claims by subject. Change `provider.accounts` at any time; one that is deleted cannot refresh.
 * - `clients`: more clients. One with the id `irdb` is merged into the usual one.
 * - `configuration`: laid over the usual configuration; `features`, `ttl` and `claims` are merged.
 *
 * The usual client may redirect to any loopback URL. `provider.env` holds the settings that point IRDB at it.
 * `provider.intercept = (request, response) => true` answers in its place, to play an outage.
 */
export async function startProvider({ accounts = {}, clients = [], configuration = {}, keep } = {}) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const handle = {
    issuer,
    accounts,
    intercept: undefined,
    /** The private JWK that signs its tokens. */
    signingKey: configuration.jwks?.keys[0] ?? (usualKey ??= newSigningKey()),
    env: {
      OIDC_ENABLED: 'true',
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: CLIENT.client_id,
      OIDC_CLIENT_SECRET: CLIENT.client_secret,
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  cleanUp(handle.stop, { keep });

  const provider = new Provider(issuer, configure(handle, clients, configuration));
  const { redirectUriAllowed } = provider.Client.prototype;
  provider.Client.prototype.redirectUriAllowed = function (uri) {
    const loopback = ['127.0.0.1', 'localhost'].includes(URL.parse(uri)?.hostname);
    return (this.clientId === CLIENT.client_id && loopback) || redirectUriAllowed.call(this, uri);
  };
  const respond = provider.callback();
  server.on('request', async (request, response) => {
    if (await handle.intercept?.(request, response)) return;
    if (!request.url.startsWith('/interaction/')) return respond(request, response);
    await interact(provider, request, response).catch((error) => response.writeHead(400).end(error.message));
  });
  return Object.assign(handle, { provider });
}

function configure(handle, clients, { features, ttl, claims, ...rest }) {
  const isUsual = ({ client_id }) => client_id === CLIENT.client_id;
  const usual = {
    ...CLIENT,
    redirect_uris: ['http://127.0.0.1/oidc/callback'],
    grant_types: ['authorization_code', 'refresh_token'],
    ...clients.find(isUsual),
  };
  const lifetimes = ['AccessToken', 'IdToken', 'RefreshToken', 'Grant', 'Session', 'Interaction'];
  return {
    clients: [usual, ...clients.filter((client) => !isUsual(client))],
    // Its default too, but with a warning at every start.
    adapter: createMemoryAdapter(),
    jwks: { keys: [handle.signingKey] },
    cookies: { keys: ['key-of-the-test-provider'] },
    claims: { openid: ['sub'], email: ['email', 'email_verified'], profile: ['name', 'groups'], ...claims },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false }, ...features },
    ttl: { ...Object.fromEntries(lifetimes.map((name) => [name, HOUR])), ...ttl },
    pkce: { required: () => true },
    issueRefreshToken: (_ctx, client) => client.grantTypeAllowed('refresh_token'),
    rotateRefreshToken: true,
    renderError: (ctx, out) => void (ctx.body = out),
    findAccount: (_ctx, sub) =>
      handle.accounts[sub] && { accountId: sub, claims: () => ({ sub, ...handle.accounts[sub] }) },
    ...rest,
  };
}

async function interact(provider, request, response) {
  const { uid, prompt, params, session, grantId } = await provider.interactionDetails(request, response);
  if (prompt.name === 'login') {
    if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(loginForm(uid));
    const accountId = new URLSearchParams(await text(request)).get('login');
    const result = accountId ? { login: { accountId } } : { error: 'access_denied' };
    return provider.interactionFinished(request, response, result);
  }
  const { missingOIDCScope = [], missingOIDCClaims = [], missingResourceScopes = {} } = prompt.details;
  const grant = grantId
    ? await provider.Grant.find(grantId)
    : new provider.Grant({ accountId: session.accountId, clientId: params.client_id });
  grant.addOIDCScope(missingOIDCScope.join(' '));
  grant.addOIDCClaims(missingOIDCClaims);
  for (const [resource, scopes] of Object.entries(missingResourceScopes)) {
    grant.addResourceScope(resource, scopes.join(' '));
  }
  return provider.interactionFinished(request, response, { consent: { grantId: await grant.save() } });
}

/**
 * As Authelia treats a client with its defaults: discovery lists `offline_access` and `client_secret_post`, and the
 * client may use neither. oidc-provider alone would let both pass. `provider.methods` holds those that were tried.
 */
export async function startAuthelia({ accounts, scopes = ['openid', 'groups', 'profile', 'email'] }) {
  const provider = await startProvider({
    accounts,
    clients: [{ ...CLIENT, grant_types: ['authorization_code'] }],
    configuration: { conformIdTokenClaims: true, claims: { profile: ['name'], groups: ['groups'] } },
  });
  provider.methods = [];
  provider.intercept = (request, response) => {
    const { pathname, searchParams: asked } = new URL(request.url, provider.issuer);
    if (
      pathname === '/auth' &&
      asked
        .get('scope')
        .split(' ')
        .some((scope) => !scopes.includes(scope))
    ) {
      const answer = new URLSearchParams({
        error: 'invalid_scope',
        state: asked.get('state'),
        iss: provider.issuer,
      });
      return response.writeHead(303, { Location: `${asked.get('redirect_uri')}?${answer}` }).end();
    }
    if (pathname !== '/token') return false;
    const isBasic = 'authorization' in request.headers;
    provider.methods.push(isBasic ? 'client_secret_basic' : 'client_secret_post');
    return !isBasic && answerJson(response, { error: 'invalid_client' }, 401);
  };
  return provider;
}

/** As Authentik is with no signing key: it signs with the client's secret, lists HS256 alone, and publishes no keys. */
export async function startAuthentik({ accounts, client } = {}) {
  const provider = await startProvider({
    accounts,
    clients: [{ ...CLIENT, id_token_signed_response_alg: 'HS256', ...client }],
    configuration: { enabledJWA: { idTokenSigningAlgValues: ['HS256'] } },
  });
  provider.intercept = ({ url }, response) => url === '/jwks' && answerJson(response, {});
  return provider;
}

function answerJson(response, body, status = 200) {
  return response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}
