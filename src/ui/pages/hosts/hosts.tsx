import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { AddLink, Badge, Card, Empty, PageHeader, type Tone } from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { When, count } from '../../components/values.js';
import { pageQuery } from '../../http/paging.js';
import { type Outcome, type PageRequest, type Route, get, page } from '../../http/route.js';
import { nameIn, visiblePolicies } from '../names.js';
import { HOSTS, OpenKeys, invitationRoutes, mayInvite, openKeys } from './invitations.js';

type Host = Schemas['Host'];

const STATUSES: Record<Host['status'], { label: string; tone: Tone }> = {
  in_step: { label: 'In step', tone: 'good' },
  behind: { label: 'Behind', tone: 'warn' },
  silent: { label: 'Silent', tone: 'bad' },
};

function Status({ host: { status, mode, last_error } }: { host: Host }): VNode {
  return (
    <>
      <span class="badges">
        <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
        {mode === 'observe' && <Badge tone="info">Observing</Badge>}
      </span>
      {last_error && <p class="hint">{last_error}</p>}
    </>
  );
}

async function listHosts(request: PageRequest): Promise<Outcome> {
  const [hosts, policies, keys] = await Promise.all([
    unwrap(request.api.GET('/api/v1/admin/hosts', { params: { query: pageQuery(request) } })),
    visiblePolicies(request),
    openKeys(request),
  ]);
  return page(
    HOSTS.label,
    <>
      <PageHeader
        title={HOSTS.label}
        lead="The agents and bouncers that enforce a list, and what they stopped."
      >
        {mayInvite(request.person) && <AddLink href="/app/hosts/new">Add a host</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={hosts}
          empty={
            <Empty icon="host" title="No hosts yet">
              One pasted line installs the agent on a Linux host. It shows here once it runs.
            </Empty>
          }
          columns={[
            {
              title: 'Name',
              cell: ({ consumer_id, name, program, version }) => (
                <Named href={`/app/consumers/${consumer_id}`} name={name} note={`${program} ${version}`} />
              ),
            },
            { title: 'Status', cell: (host) => <Status host={host} /> },
            { title: 'Policy', cell: ({ policy_id }) => nameIn(policies, policy_id) },
            {
              title: 'Entries',
              number: true,
              cell: ({ entries }) => (entries === null ? 'Unknown' : count(entries)),
            },
            { title: 'Stopped in 24 hours', number: true, cell: ({ stopped_24h }) => count(stopped_24h) },
            hosts.items.some(({ observed_24h }) => observed_24h > 0) && {
              title: 'Only observed',
              number: true,
              cell: ({ observed_24h }) => count(observed_24h),
            },
            { title: 'Last heard', cell: ({ last_seen_at }) => <When time={last_seen_at} /> },
          ]}
        />
      </Card>
      <OpenKeys keys={keys} policies={policies} />
    </>,
  );
}

export const hostRoutes: Route[] = [get(HOSTS.path, 'consumers.read', listHosts), ...invitationRoutes];
