import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { Callout, Card, PageHeader } from '../components/parts.js';
import { formRoutes } from '../http/form-routes.js';
import type { Input, Values } from '../http/input.js';
import {
  type PageOutcome,
  type PageRequest,
  type Route,
  idOf,
  notFound,
  page,
  redirect,
} from '../http/route.js';
import { ReviewForm } from './review-form.js';
import { APPS, RECORD_TYPES } from './words.js';

type Review = Schemas['AccessReview'];

const OUTCOMES: Record<Exclude<Review['status'], 'draft'>, [title: string, says: string]> = {
  approved: ['Approved', 'can now act for you, until you revoke it.'],
  denied: ['Denied', 'gets nothing from this request.'],
  expired: ['This request has expired', 'has to ask again: a request lasts 10 minutes.'],
  revoked: ['Revoked', 'can no longer act for you under this request.'],
  replaced: ['Replaced', 'has a later approval from you.'],
};

function requestParams({ params: { id = '' } }: PageRequest): { params: { path: { id: string } } } {
  if (!/^[\da-f]{32}$/.test(id)) throw notFound();
  return { params: { path: { id } } };
}

/** The form's initial values. Records that the app named are ticked; a list never is, as it affects every firewall. */
function suggested({ roles, requested, choices }: Review): Values {
  const named = RECORD_TYPES.filter(({ type }) => requested[type] !== undefined);
  const ticked = named.map(({ type }) => [type, choices[type].map(({ id }) => String(id))] as const);
  return { role: roles.at(-1), ...Object.fromEntries(ticked) };
}

function approvalIn(form: Input): Schemas['AccessApproval'] {
  const records = RECORD_TYPES.map(({ type }) => [type, form.all(type).map(idOf)] as const);
  return {
    role: form.choice('role', ['viewer', 'operator']),
    lists: (['manual_blocks', 'allowlist'] as const).filter((list) => form.all('lists').includes(list)),
    ...Object.fromEntries(records),
  };
}

/**
 * Only an approval sends the person on by itself, as anybody can name any page. It is a `Refresh` and not a
 * redirect, or this site's `form-action` would also bind the app's own redirects.
 */
function outcomePage(
  review: Review,
  [title, says]: [string, string],
  { query, form }: PageRequest,
): PageOutcome {
  const { app_client_id, return_url, status } = review;
  const tooLate = form.has('decision');
  const goesOn = query.has('decided') && !tooLate && status === 'approved' && return_url !== null;
  return page(
    title,
    <>
      <PageHeader title={title} />
      {tooLate && (
        <Callout tone="bad">Nothing was changed: this request had expired or was already decided.</Callout>
      )}
      <Card narrow>
        <p>
          <code>{app_client_id}</code> {says}
        </p>
        <div class="actions">
          {return_url && (
            <a class="button primary" href={return_url} rel="noreferrer">
              Go on to {new URL(return_url).host}
            </a>
          )}
          <a class="button" href={APPS}>
            My apps
          </a>
        </div>
      </Card>
    </>,
    { headers: goesOn ? { Refresh: `0; url=${return_url}` } : {} },
  );
}

export const reviewRoutes: Route[] = formRoutes({
  path: '/app/access-requests/:id',
  needs: 'sign-in',
  load: (request) =>
    unwrap(request.api.GET('/api/v1/apps/access-requests/{id}/review', requestParams(request))),
  initial: suggested,
  show: (review, state, request) =>
    review.status === 'draft'
      ? page('An app asks to act for you', <ReviewForm review={review} state={state} />)
      : outcomePage(review, OUTCOMES[review.status], request),
  async submit(request) {
    const { api, form, url } = request;
    const params = requestParams(request);
    if (form.choice('decision', ['approve', 'deny']) === 'deny') {
      await unwrap(api.POST('/api/v1/apps/access-requests/{id}/deny', params));
    } else {
      await unwrap(
        api.POST('/api/v1/apps/access-requests/{id}/approve', { ...params, body: approvalIn(form) }),
      );
    }
    return redirect(`${url.pathname}?decided`);
  },
});
