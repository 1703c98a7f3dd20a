import type { Schemas } from '../schemas.js';

export type Claims = { sub: string } & Record<string, unknown>;

/** The provider said no, or said something that cannot be trusted. The message is fit to show. */
export class LoginRefused extends Error {}

/** The claim under this name, or else at this path, such as Keycloak's `realm_access.roles`. */
export function claimAt(claims: object, name: string): unknown {
  const member = (holder: unknown, key: string): unknown =>
    typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
      ? Reflect.get(holder, key)
      : undefined;
  return member(claims, name) ?? name.split('.').reduce(member, claims);
}

/** Entra ID leaves the groups out when there are too many, and points to its Graph API instead. */
export function refuseOverage(claims: Claims, groupsClaim: string): void {
  if (claimAt(claims, groupsClaim) !== undefined) return;
  const pointed = claimAt(claims, `_claim_names.${groupsClaim}`) !== undefined;
  if (!pointed && !(groupsClaim === 'groups' && claims.hasgroups)) return;
  throw new LoginRefused(
    'Group overage: you are in too many groups, so your identity provider sent _claim_names instead of them. ' +
      'Ask an admin to have it send only the groups that are assigned to this application.',
  );
}

/** Some providers, such as Amazon Cognito, send the word instead of the boolean. */
export function hasVerifiedEmail({ email_verified }: Claims): boolean {
  return email_verified === true || email_verified === 'true';
}

/** The ID token's claims win. What userinfo says of one e-mail address does not vouch for another. */
export function mergeClaims(idToken: Claims | undefined, userInfo: Claims): Claims {
  const merged = { ...userInfo, ...idToken };
  const vouching = [idToken, userInfo].find(
    (claims) => claims?.email === merged.email && claims?.email_verified !== undefined,
  );
  return { ...merged, email_verified: vouching?.email_verified };
}

export function loginOf(claims: Claims, groupsClaim: string): Schemas['OidcLogin'] {
  const text = (name: string, max: number): string | undefined => {
    const value = claims[name];
    return typeof value === 'string' ? value.slice(0, max) || undefined : undefined;
  };
  const groups = [claimAt(claims, groupsClaim)].flat();
  return {
    subject: claims.sub,
    // Never shortened: what is left could end in another domain.
    email: text('email', Infinity)?.match(/^.{1,320}$/s)?.[0],
    email_verified: hasVerifiedEmail(claims),
    display_name: text('name', 255) ?? text('preferred_username', 255),
    groups: groups.filter((group) => typeof group === 'string' || typeof group === 'number').map(String),
  };
}
