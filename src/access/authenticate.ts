import type { TokenPlace } from '../api/http/contract.js';
import { forbidden, notFound, unauthorized } from '../api/http/errors.js';
import type { Context, Step } from '../api/http/state.js';
import type { Enrolment } from './enrolment/enrolment.js';
import type { Credentials } from './tokens/credentials.js';
import { sameSecret } from './tokens/token-format.js';

/** Tokens that are given as settings. An operation whose token is not set does not exist. */
export type SettingTokens = Record<'metrics' | 'job', string | undefined>;

/** Puts the token's principal on `ctx.state`, or answers 401. */
export function authenticate(
  credentials: Credentials,
  enrolment: Enrolment,
  settingTokens: SettingTokens,
): Step {
  return ({ tokenKinds, tokenPlaces }) => {
    if (tokenKinds.length === 0) return undefined;
    const settingKind = tokenKinds.find((kind) => kind === 'metrics' || kind === 'job');
    // Some appliances send their password only after a challenge.
    const takesBasic = tokenPlaces.some((place) => place.type === 'http' && place.scheme === 'basic');
    const challenge = { 'WWW-Authenticate': `${takesBasic ? 'Basic' : 'Bearer'} realm="irdb"` };
    // An approved app is a known caller wherever its person could go: it gets 403 there, not 401.
    const barsApps = tokenKinds.includes('user') && !tokenKinds.includes('app');
    const knownKinds = barsApps ? [...tokenKinds, 'app'] : tokenKinds;

    const issuer = tokenKinds.includes('enrolment') ? enrolment : credentials;

    return async (ctx, next) => {
      const token = presentedToken(ctx, tokenPlaces);
      if (settingKind) {
        const expected = settingTokens[settingKind];
        if (expected === undefined) throw notFound();
        if (!sameSecret(token, expected)) throw unauthorized(challenge);
        ctx.state.principal = { kind: settingKind };
      } else {
        const principal = await issuer.resolve(token, knownKinds);
        if (!principal) throw unauthorized(challenge);
        ctx.state.principal = principal;
        if (barsApps && principal.kind === 'app') throw forbidden();
      }
      await next();
    };
  };
}

function presentedToken(ctx: Context, places: readonly TokenPlace[]): string {
  for (const place of places) {
    const token = tokenAt(ctx, place);
    if (token) return token;
  }
  return '';
}

function tokenAt(ctx: Context, place: TokenPlace): string | undefined {
  if (place.type === 'apiKey')
    return place.in === 'header' ? ctx.get(place.name) : ctx.query[place.name]?.toString();
  const [, scheme, value] = /^(\w+) +(\S+)$/.exec(ctx.req.headers.authorization ?? '') ?? [];
  if (value === undefined || scheme?.toLowerCase() !== place.scheme) return undefined;
  if (place.scheme === 'bearer') return value;
  const pair = Buffer.from(value, 'base64').toString();
  // Generated clients send the token alone, without a user name and its colon.
  return pair.slice(pair.indexOf(':') + 1);
}
