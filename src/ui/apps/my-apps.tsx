import type { VNode } from 'preact';
import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { Card, Empty, PageHeader } from '../components/parts.js';
import { Named, PagedTable } from '../components/table.js';
import { When } from '../components/values.js';
import { confirmRoutes } from '../http/confirm-routes.js';
import { everything, pageQuery } from '../http/paging.js';
import { type Route, get, idOf, idParams, notFound, page, redirect } from '../http/route.js';
import { APPS, LISTS, RECORD_TYPES, ROLES } from './words.js';

function Reach({ approved }: { approved: Schemas['AppRecords'] }): VNode {
  const lines = [
    ...RECORD_TYPES.map(({ type, label }) => ({ label, names: approved[type].map(({ name }) => name) })),
    { label: 'Changes', names: approved.lists.map((list) => LISTS[list].label) },
  ].filter(({ names }) => names.length > 0);
  if (lines.length === 0) return <span class="muted">No records</span>;
  return (
    <>
      {lines.map(({ label, names }) => (
        <p>
          <span class="muted">{label}:</span> {names.join(', ')}
        </p>
      ))}
    </>
  );
}

const list = get(APPS, 'sign-in', async (request) => {
  const apps = await unwrap(request.api.GET('/api/v1/apps', { params: { query: pageQuery(request) } }));
  return page(
    'My apps',
    <>
      <PageHeader title="My apps" lead="Outside apps that act for you. None can do more than you can." />
      <Card>
        <PagedTable
          of={apps}
          empty={
            <Empty icon="app" title="No app acts for you">
              An app that wants to sends you here to approve it.
            </Empty>
          }
          columns={[
            { title: 'App', cell: ({ app_client_id }) => <Named name={app_client_id} /> },
            { title: 'Role', cell: ({ role }) => ROLES[role].label },
            { title: 'Reach', cell: ({ approved }) => <Reach approved={approved} /> },
            { title: 'Approved', cell: ({ approved_at }) => <When time={approved_at} /> },
            { title: 'Last used', cell: ({ last_used_at }) => <When time={last_used_at} /> },
            {
              cell: ({ id, app_client_id }) => (
                <a class="button small" href={`${APPS}/${id}/revoke`} aria-label={`Revoke ${app_client_id}`}>
                  Revoke
                </a>
              ),
            },
          ]}
        />
      </Card>
    </>,
  );
});

const revoke = confirmRoutes({
  path: `${APPS}/:id/revoke`,
  needs: 'sign-in',
  async load({ api, params }) {
    const apps = await everything((options) => api.GET('/api/v1/apps', options));
    const app = apps.find(({ id }) => id === idOf(params.id));
    if (!app) throw notFound();
    return app;
  },
  ask: ({ app_client_id }) => ({
    title: `Revoke ${app_client_id}?`,
    text: 'It stops acting for you at once. What it has changed stays, and it can ask you again.',
    button: 'Revoke',
    back: APPS,
  }),
  async submit(request, { app_client_id }) {
    await unwrap(request.api.DELETE('/api/v1/apps/{id}', idParams(request)));
    return redirect(APPS, `Revoked ${app_client_id}.`);
  },
});

export const myAppRoutes: Route[] = [list, ...revoke];
