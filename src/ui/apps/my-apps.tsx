import { unwrap } from '../../client/client.js';
import { Card, Empty, PageHeader } from '../components/parts.js';
import { PagedTable } from '../components/table.js';
import { confirmRoutes } from '../http/confirm-routes.js';
import { everything, pageQuery } from '../http/paging.js';
import { type Route, get, idOf, idParams, notFound, page, redirect } from '../http/route.js';
import { appColumns } from './app-columns.js';
import { APPS } from './words.js';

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
          columns={appColumns(APPS)}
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
