import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { Icon } from '../../components/icons.js';
import { useNavigation } from '../../components/page-context.js';
import { ButtonLink, Card, PageHeader } from '../../components/parts.js';
import { type Outcome, type PageRequest, type Route, get, page, redirect } from '../../http/route.js';
import { HOME } from '../../http/urls.js';
import { mayInvite } from '../hosts/invitations.js';
import { visibleConsumers, visibleReporters } from '../names.js';
import { Attention, concernsOf } from './attention.js';
import { Checklist } from './checklist.js';
import { Overview } from './overview.js';

async function showDashboard(request: PageRequest): Promise<Outcome> {
  const { api, person } = request;
  if (!person.can('stats.read')) return page('Dashboard', <Directory name={person.profile.display_name} />);
  const [figures, consumers] = await Promise.all([
    unwrap(api.GET('/api/v1/admin/stats/dashboard')),
    visibleConsumers(request),
  ]);
  const concerns = concernsOf(figures, request);
  const isEmpty =
    figures.top_addresses.length === 0 &&
    figures.list_sizes.every(({ count }) => count === 0) &&
    figures.stopped_per_hour.every(({ stopped, observed }) => stopped + observed === 0);
  if (isEmpty) {
    const reporters = await visibleReporters(request);
    return page(
      'Dashboard',
      <>
        <PageHeader
          title="Dashboard"
          lead="Nothing is blocked yet. Three steps lead to the first blocked address."
        >
          {mayInvite(person) && <ButtonLink href="/app/hosts/new">Protect a Linux host</ButtonLink>}
        </PageHeader>
        <Attention concerns={concerns} />
        <Checklist reporters={reporters} consumers={consumers} />
      </>,
    );
  }
  if (person.can('consumers.read') && consumers.every(({ last_pulled_at }) => last_pulled_at === null)) {
    const text = 'have never pulled a list, so nothing enforces it yet.';
    concerns.push({ subject: 'Consumers', href: '/app/consumers', text });
  }
  return page(
    'Dashboard',
    <>
      <PageHeader title="Dashboard" />
      <Overview figures={figures} concerns={concerns} />
    </>,
  );
}

/** The dashboard of a person who may not read the statistics: links to the pages that they can open. */
function Directory({ name }: { name: string }): VNode {
  const links = useNavigation().flatMap((group) => group.links.filter(({ path }) => path !== HOME));
  return (
    <>
      <PageHeader title="Dashboard" lead={`Welcome, ${name}. Your roles open these pages.`} />
      <Card>
        <div class="actions">
          {[...links, { path: '/app/me', label: 'My identity', icon: 'user' } as const].map(
            ({ path, label, icon }) => (
              <a class="button" href={path}>
                <Icon name={icon} />
                {label}
              </a>
            ),
          )}
        </div>
      </Card>
    </>
  );
}

export const dashboardRoutes: Route[] = [
  get('/app', 'sign-in', () => redirect(HOME)),
  get(HOME, 'sign-in', showDashboard),
];
