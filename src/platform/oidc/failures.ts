// Reads the errors of openid-client and jose: whose fault each is, and what cures it.
import type * as Oidc from 'openid-client';
import { lazyPackage } from '../lazy-package.js';
import { claimAt } from './claims.js';

const oidc = lazyPackage<typeof Oidc>('openid-client');

/** The provider gave no usable answer, which says nothing about the person. */
export class ProviderDown extends Error {}

/** By the text that `describe` gives. The first that matches is shown. */
const CURES: [RegExp, string][] = [
  [
    /^invalid_client\b|^unauthorized_client\b.*(secret|credentials)/i,
    "Check OIDC_CLIENT_ID and OIDC_CLIENT_SECRET, and that OIDC_CLIENT_AUTH_METHOD is the method of the provider's client.",
  ],
  [
    /^invalid_scope\b/,
    "Allow these scopes for the provider's client, or name those that it may use in OIDC_SCOPES.",
  ],
  [
    /^(unauthorized_client|unsupported_response_type)\b/,
    "Allow the authorization code flow for the provider's client.",
  ],
  [/redirect.uri/i, "Register IRDB's callback at the provider exactly as it is sent; see OIDC_REDIRECT_URI."],
  [
    /JWE decryption/,
    "Turn the encryption of tokens off for the provider's client. In Authentik, clear the Encryption Key.",
  ],
  [
    /"alg"/,
    "Give the provider's client a signing key, with an algorithm that the provider's configuration lists.",
  ],
  [/"(exp|nbf|iat)"/, 'Set the clocks of this machine and of the provider, with NTP.'],
  [/"iss"/, "Set OIDC_ISSUER to the issuer in the provider's tokens."],
];

export function isOutage(error: unknown): boolean {
  if (error instanceof ProviderDown) return true;
  if (error instanceof oidc.ResponseBodyError) return error.status === 429 || error.status >= 500;
  if (!(error instanceof oidc.ClientError)) return error instanceof TypeError;
  return error.cause instanceof Response || ['OAUTH_TIMEOUT', 'OAUTH_ABORT'].includes(error.code ?? '');
}

/** The OAuth error with which the provider refused, such as `invalid_client`. */
export function refusalCode(error: unknown): string | undefined {
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError)
    return error.error;
  if (error instanceof oidc.WWWAuthenticateChallengeError)
    return error.cause[0]?.parameters.error ?? 'invalid_client';
  return undefined;
}

export function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = refusalCode(error);
  if (code === undefined) return error.cause instanceof Error ? error.cause.message : error.message;
  const description = claimAt(error, 'error_description');
  return (typeof description === 'string' ? `${code}: ${description}` : code).slice(0, 500);
}

export function withCure(reason: string): string {
  const cure = CURES.find(([pattern]) => pattern.test(reason))?.[1];
  return cure ? `${reason.replace(/\.$/, '')}. ${cure}` : reason;
}

/** The name that the provider gave itself, if discovery failed because that is not the one that it was asked under. */
export function statedIssuer(error: unknown): string | undefined {
  const issuer = error instanceof oidc.ClientError ? claimAt(error, 'cause.body.issuer') : undefined;
  return typeof issuer === 'string' ? issuer : undefined;
}
