import { type Caller, type Handlers, noContent, ok } from '../../api/http/handler.js';
import type { TokenBuckets } from '../../platform/token-buckets.js';
import type { Families } from './families.js';
import type { Logins } from './logins.js';
import { FOLLOW_UP_LIMIT, START_LIMIT, throttle } from './throttle.js';
import type { TokenEndpoint } from './token-endpoint.js';

interface Services {
  buckets: TokenBuckets;
  logins: Logins;
  tokenEndpoint: TokenEndpoint;
}

/** RFC 6749 asks for this beside `Cache-Control: no-store`, which every answer has. */
const headers = { Pragma: 'no-cache' };

export function oauthHandlers({
  buckets,
  logins,
  tokenEndpoint,
}: Services): Handlers<'startLogin' | 'finishLogin' | 'issueToken' | 'refreshToken' | 'revokeOauthToken'> {
  const admit = (caller: Caller): Promise<void> => throttle(buckets, 'oauth', caller, FOLLOW_UP_LIMIT);
  return {
    startLogin: async ({ body, caller }) => {
      await throttle(buckets, 'oauth-start', caller, START_LIMIT);
      return ok(await logins.start(body, caller.origin()));
    },
    finishLogin: async ({ query, caller }) => {
      await admit(caller);
      return { status: 302, headers: { Location: await logins.finish(query) } };
    },
    issueToken: async ({ body, caller }) => {
      await admit(caller);
      return { ...ok(await tokenEndpoint.issue(body)), headers };
    },
    refreshToken: async ({ body: { refresh_token }, caller }) => {
      await admit(caller);
      return { ...ok(await tokenEndpoint.issue({ grant_type: 'refresh_token', refresh_token })), headers };
    },
    revokeOauthToken: async ({ body, caller }) => {
      await admit(caller);
      await tokenEndpoint.revoke(body.token);
      return { status: 200 };
    },
  };
}

export function loginHandlers(families: Families): Handlers<'listLogins' | 'revokeLogin'> {
  return {
    listLogins: async ({ query }) => ok(await families.list(query)),
    revokeLogin: ({ principal, params }) => noContent(families.revoke(principal, params.id)),
  };
}
