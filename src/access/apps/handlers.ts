import { type Handlers, created, noContent, ok } from '../../api/http/handler.js';
import type { TokenBuckets } from '../../platform/token-buckets.js';
import { FOLLOW_UP_LIMIT, START_LIMIT, throttle } from '../oauth/throttle.js';
import type { AccessRequests } from './access-requests.js';
import type { Apps } from './apps.js';
import type { Reviews } from './reviews.js';

interface Services {
  buckets: TokenBuckets;
  accessRequests: AccessRequests;
  reviews: Reviews;
  apps: Apps;
}

export function appHandlers({
  buckets,
  accessRequests,
  reviews,
  apps,
}: Services): Handlers<
  | 'requestAppAccess'
  | `${'get' | 'review' | 'approve' | 'deny'}AccessRequest`
  | `list${'' | 'All'}Apps`
  | `revoke${'' | 'Any'}App`
> {
  return {
    requestAppAccess: async ({ body, caller }) => {
      await throttle(buckets, 'app-request', caller, START_LIMIT);
      return created(await accessRequests.create(body));
    },
    getAccessRequest: async ({ params, query, caller }) => {
      await throttle(buckets, 'app-poll', caller, FOLLOW_UP_LIMIT);
      return ok(await accessRequests.poll(params.id, query.app_client_id));
    },
    reviewAccessRequest: async ({ principal, params }) => ok(await reviews.review(principal, params.id)),
    approveAccessRequest: async ({ principal, params, body }) =>
      ok(await reviews.approve(principal, params.id, body)),
    denyAccessRequest: ({ principal, params }) => noContent(reviews.deny(principal, params.id)),
    listApps: async ({ principal, query }) => ok(await apps.list({ ...query, user_id: principal.userId })),
    revokeApp: ({ principal, params }) =>
      noContent(apps.revoke(principal, { id: params.id, user_id: principal.userId })),
    listAllApps: async ({ query }) => ok(await apps.list(query)),
    revokeAnyApp: ({ principal, params }) => noContent(apps.revoke(principal, { id: params.id })),
  };
}
