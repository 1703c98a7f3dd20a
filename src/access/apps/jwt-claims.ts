import type * as Jose from 'jose';
import { lazyPackage } from '../../platform/lazy-package.js';

const jose = lazyPackage<typeof Jose>('jose');

/** Why a JWT is not accepted, in words that its app may see. */
export class JwtRefusal extends Error {}

export interface AppIdentity {
  clientId: string;
  subject: string;
  expiresAt: number;
}

/** Public-key algorithms alone: never `none`, and never a shared secret. */
export const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];

/** Where providers name the client: RFC 9068; Keycloak and Entra v2; Entra v1; Okta. */
const CLIENT_CLAIMS = ['client_id', 'azp', 'appid', 'cid'];
const ID_TOKEN_CLAIMS = ['nonce', 'at_hash', 'c_hash', 's_hash'];

/** Reads a JWT's claims without checking its signature. Throws if the claims alone rule it out. */
export function readJwt(jwt: string, audience: string): AppIdentity & { issuer: string } {
  const [header, claims] = decode(jwt);
  if (!ALGORITHMS.includes(header.alg ?? ''))
    throw new JwtRefusal('is not signed with a public-key algorithm');
  if (![claims.aud].flat().includes(audience)) throw new JwtRefusal('is for another audience');
  const { iss: issuer, sub: subject, exp } = claims;
  if (typeof issuer !== 'string' || typeof subject !== 'string' || typeof exp !== 'number') {
    throw new JwtRefusal('lacks iss, sub or exp');
  }
  const [clientId, ...others] = new Set(CLIENT_CLAIMS.flatMap((name) => claims[name] ?? []));
  if (typeof clientId !== 'string' || others.length > 0) throw new JwtRefusal('does not name one client');
  if (!isAccessToken(header, claims, clientId)) throw new JwtRefusal('is not an access token');
  if (claims.cnf !== undefined) throw new JwtRefusal('is bound to a key, and is no bearer token');
  return { issuer, clientId, subject, expiresAt: Math.floor(exp * 1000) };
}

function decode(jwt: string): [Jose.ProtectedHeaderParameters, Jose.JWTPayload] {
  try {
    return [jose.decodeProtectedHeader(jwt), jose.decodeJwt(jwt)];
  } catch {
    throw new JwtRefusal('is not a signed JWT');
  }
}

/** Tells an access token from an ID token. The audience is not enough: some providers add the API to the audience of their ID tokens. */
function isAccessToken(
  header: Jose.ProtectedHeaderParameters,
  claims: Jose.JWTPayload,
  clientId: string,
): boolean {
  const type = String(header.typ ?? 'jwt')
    .toLowerCase()
    .replace('application/', '');
  if (type !== 'jwt') return type === 'at+jwt';
  // Keycloak says which it is, and may put a nonce in both.
  if (claims.typ !== undefined) return claims.typ === 'Bearer';
  if (ID_TOKEN_CLAIMS.some((name) => name in claims)) return false;
  return 'scope' in claims || 'scp' in claims || ![claims.aud].flat().includes(clientId);
}
