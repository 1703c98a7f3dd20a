import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { SECOND } from '../../../platform/time/clock.js';
import { duration } from '../../../platform/time/words.js';
import { ActionButton } from '../../components/form.js';
import {
  AddLink,
  Badge,
  Badges,
  ButtonLink,
  Callout,
  Card,
  DeleteLink,
  Empty,
  Facts,
  Figures,
  PageHeader,
} from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { When, count, counted } from '../../components/values.js';
import { sentence } from '../../http/failures.js';
import { pageQuery } from '../../http/paging.js';
import { type Outcome, type PageRequest, type Route, get, page } from '../../http/route.js';
import { visiblePolicies } from '../names.js';
import { feedActionRoutes } from './feed-actions.js';
import { FEEDS as parent, feedFormRoutes, loadFeed } from './feed-editor.js';
import { RejectedLines } from './list-file.js';

type Feed = Schemas['Feed'];

const STATUSES = {
  empty: { label: 'Empty', tone: 'plain' },
  ok: { label: 'Up to date', tone: 'good' },
  failing: { label: 'Failing', tone: 'bad' },
  held: { label: 'Held', tone: 'warn' },
} as const;

function FeedStatus({ feed: { status, is_active } }: { feed: Feed }): VNode {
  return is_active ? (
    <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
  ) : (
    <Badge>Inactive</Badge>
  );
}

async function listFeeds(request: PageRequest): Promise<Outcome> {
  const feeds = await unwrap(
    request.api.GET('/api/v1/admin/feeds', { params: { query: pageQuery(request) } }),
  );
  return page(
    parent.label,
    <>
      <PageHeader title={parent.label} lead="Lists from elsewhere, fetched from a URL or uploaded.">
        {request.person.can('feeds.write') && <AddLink href="/app/feeds/new">Add a feed</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={feeds}
          empty={
            <Empty icon="feed" title="No feeds yet">
              A public feed blocks known attackers before your own servers have reported any.
            </Empty>
          }
          columns={[
            {
              title: 'Name',
              cell: ({ id, name, description }) => (
                <Named href={`${parent.path}/${id}`} name={name} note={description} />
              ),
            },
            { title: 'Status', cell: (feed) => <FeedStatus feed={feed} /> },
            { title: 'Action', cell: ({ action }) => (action === 'block' ? 'Blocks' : 'Allows') },
            { title: 'Source', cell: ({ url }) => (url ? URL.parse(url)?.host : 'Upload') },
            { title: 'Last good copy', cell: ({ last_success_at }) => <When time={last_success_at} /> },
            { title: 'Last change', cell: ({ last_changed_at }) => <When time={last_changed_at} /> },
            { title: 'Entries', number: true, cell: ({ size }) => <b>{count(size.entries)}</b> },
          ]}
        />
      </Card>
    </>,
  );
}

function Trouble({
  feed: { id, held, last_error, size },
  mayFill,
}: {
  feed: Feed;
  mayFill: boolean;
}): VNode | null {
  if (last_error === null) return null;
  return (
    <Callout tone={held ? 'warn' : 'bad'}>
      {sentence(last_error)} {size.entries > 0 && 'The last good copy stays in use. '}
      {held && mayFill && <a href={`${parent.path}/${id}/accept`}>Review the held copy</a>}
    </Callout>
  );
}

async function showFeed(request: PageRequest): Promise<Outcome> {
  const { person } = request;
  const [feed, policies] = await Promise.all([loadFeed(request), visiblePolicies(request)]);
  const { id, name, url, size, action, last_result } = feed;
  const path = `${parent.path}/${id}`;
  const mayWrite = person.can('feeds.write', id);
  const mayFill = action === 'allow' ? person.can('feeds.write') : mayWrite;
  const users = policies.filter(({ feeds }) => feeds.includes(name)).map((policy) => policy.name);
  const fetching = url !== null && feed.is_active && feed.status === 'empty';
  return page(
    name,
    <div id="feed" class="stack" data-waiting={fetching ? '' : undefined}>
      <PageHeader title={name} lead={feed.description} parent={parent} badge={<FeedStatus feed={feed} />}>
        {mayFill && url && <ActionButton action={`${path}/refresh`} label="Refresh now" />}
        {mayFill && <ButtonLink href={`${path}/upload`}>Upload</ButtonLink>}
        {mayWrite && <ButtonLink href={`${path}/edit`}>Edit</ButtonLink>}
        {mayFill && <DeleteLink href={`${path}/delete`} />}
      </PageHeader>
      {fetching && <Callout tone="info">It is being fetched for the first time.</Callout>}
      <Trouble feed={feed} mayFill={mayFill} />
      {action === 'block' && users.length === 0 && person.can('policies.read') && (
        <Callout tone="info">
          It blocks nothing until a <a href="/app/policies">policy</a> includes it.
        </Callout>
      )}
      <Figures
        figures={[
          { label: 'Entries', value: count(size.entries) },
          { label: 'IPv4 addresses', value: count(size.addresses) },
          { label: 'IPv6 /48 networks', value: count(size.ipv6_networks) },
          { label: 'Rejected', value: count(last_result?.rejected ?? 0) },
        ]}
      />
      <Card>
        {url && <p class="mono address">{url}</p>}
        <Facts
          facts={{
            Action: action === 'block' ? 'Blocks' : 'Allows, under every policy',
            Policies: action === 'block' && person.can('policies.read') && <Badges labels={users} />,
            Source: url ? `Fetched every ${duration(feed.interval_seconds * SECOND)}` : 'Upload',
            'Last good copy': <When time={feed.last_success_at} />,
            'Last change': <When time={feed.last_changed_at} />,
            'Last try': url && <When time={feed.last_refresh_at} />,
            'Next try': url && <When time={feed.next_refresh_at} />,
            Failed: feed.failures > 0 && `${counted(feed.failures, 'time')} in a row`,
          }}
        />
      </Card>
      {last_result && <RejectedLines result={last_result} />}
    </div>,
  );
}

export const feedRoutes: Route[] = [
  get(parent.path, 'feeds.read', listFeeds),
  ...feedFormRoutes,
  get('/app/feeds/:id', 'feeds.read', showFeed),
  ...feedActionRoutes,
];
