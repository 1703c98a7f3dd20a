import type { Schemas } from '../schemas.js';
import { domainOf } from '../settings/values.js';

/** Why OIDC_ALLOWED_EMAIL_DOMAINS keeps this person out, in words for them. With no domains, it keeps nobody out. */
export function whyNotAdmitted(
  domains: string[],
  { email, email_verified }: Schemas['OidcLogin'],
): string | undefined {
  if (domains.length === 0) return undefined;
  if (!email) {
    return 'Your identity provider sent no e-mail address, which OIDC_ALLOWED_EMAIL_DOMAINS needs. An admin must allow the email scope.';
  }
  const domain = domainOf(/^[^@]+@([^@]+)$/.exec(email)?.[1] ?? '');
  if (domain === undefined || !domains.includes(domain)) {
    return 'Your e-mail address is not in one of the OIDC_ALLOWED_EMAIL_DOMAINS. Sign in with another account.';
  }
  return email_verified
    ? undefined
    : 'Your identity provider does not say that your e-mail address is verified (email_verified), which OIDC_ALLOWED_EMAIL_DOMAINS needs. Verify it there.';
}
