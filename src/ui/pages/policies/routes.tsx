import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import {
  AddLink,
  Badges,
  ButtonLink,
  Card,
  DeleteLink,
  Empty,
  Facts,
  PageHeader,
} from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { count, counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import { visibleConsumers } from '../names.js';
import { POLICIES as parent, loadDistribution, loadPolicy, policyFormRoutes } from './editor.js';
import { Thresholds } from './thresholds.js';

async function listSizes({ api, person }: PageRequest): Promise<Map<number, string> | undefined> {
  if (!person.can('stats.read')) return undefined;
  const { list_sizes } = await unwrap(api.GET('/api/v1/admin/stats/dashboard'));
  return new Map(list_sizes.map((size) => [size.policy_id, count(size.count)]));
}

function thresholdsInWords({ thresholds }: Schemas['Policy']): string {
  const levels = Object.values(thresholds);
  if (levels.length === 0) return 'None';
  const least = Math.min(...levels);
  const most = Math.max(...levels);
  return `${least === most ? least : `${least} to ${most}`} in ${counted(levels.length, 'category', 'categories')}`;
}

async function listPolicies(request: PageRequest): Promise<Outcome> {
  const { api, person } = request;
  const [policies, sizes] = await Promise.all([
    unwrap(api.GET('/api/v1/admin/policies', { params: { query: pageQuery(request) } })),
    listSizes(request),
  ]);
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="A policy turns scores, manual blocks and feeds into a blocklist."
      >
        {person.can('policies.write') && <AddLink href="/app/policies/new">Add a policy</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={policies}
          empty={
            <Empty icon="policy" title="No policies">
              A consumer needs one to get a list.
            </Empty>
          }
          columns={[
            {
              title: 'Name',
              cell: ({ id, name, description }) => (
                <Named href={`${parent.path}/${id}`} name={name} note={description} />
              ),
            },
            { title: 'Thresholds', cell: thresholdsInWords },
            { title: 'Quorum', cell: ({ min_reporters }) => counted(min_reporters, 'reporter') },
            { title: 'Feeds', cell: ({ feeds }) => <Badges labels={feeds} /> },
            sizes && { title: 'Entries', number: true, cell: ({ id }) => <b>{sizes.get(id)}</b> },
          ]}
        />
      </Card>
    </>,
  );
}

async function showPolicy(request: PageRequest): Promise<Outcome> {
  const policy = await loadPolicy(request);
  const { id, name, description } = policy;
  const [rows, sizes, consumers] = await Promise.all([
    loadDistribution(request, id),
    listSizes(request),
    visibleConsumers(request),
  ]);
  const users = consumers.filter(({ policy_id }) => policy_id === id).map((consumer) => consumer.name);
  return page(
    name,
    <>
      <PageHeader title={name} lead={description} parent={parent}>
        {request.person.can('policies.write', id) && (
          <>
            <ButtonLink href={`${parent.path}/${id}/edit`}>Edit</ButtonLink>
            <DeleteLink href={`${parent.path}/${id}/delete`} />
          </>
        )}
      </PageHeader>
      <div class="columns main-side top">
        <Thresholds
          rows={rows}
          lead="An address is listed from this score."
          beside={({ category, threshold }) => (
            <Named name={category} note={threshold === null ? 'Lists nothing' : `From ${threshold}`} />
          )}
        />
        <Card title="The list">
          <Facts
            facts={{
              Entries: sizes?.get(id),
              Quorum: counted(policy.min_reporters, 'reporter'),
              'Manual blocks': policy.include_manual_blocks ? 'Included' : 'Left out',
              'Private ranges': policy.include_private ? 'Can be listed' : 'Left out',
              'Protected addresses': policy.include_protected ? 'Can be listed' : 'Left out',
              'IPv6 scores': policy.ipv6_prefix === 128 ? 'Per address' : `Per /${policy.ipv6_prefix}`,
              Feeds: <Badges labels={policy.feeds} />,
              Consumers: request.person.can('consumers.read') && <Badges labels={users} />,
            }}
          />
        </Card>
      </div>
    </>,
  );
}

export const policyRoutes: Route[] = [
  get(parent.path, 'policies.read', listPolicies),
  ...policyFormRoutes,
  get('/app/policies/:id', 'policies.read', showPolicy),
  ...confirmRoutes({
    path: '/app/policies/:id/delete',
    needs: 'policies.write',
    load: loadPolicy,
    ask: ({ id, name }) => ({
      title: `Delete the policy ${name}?`,
      text: 'Its thresholds are lost. Reports and scores stay. A policy that a consumer has cannot be deleted.',
      button: 'Delete policy',
      back: `${parent.path}/${id}`,
    }),
    async submit(request, { name }) {
      await unwrap(request.api.DELETE('/api/v1/admin/policies/{id}', idParams(request)));
      return redirect(parent.path, `Deleted ${name}.`);
    },
  }),
];
