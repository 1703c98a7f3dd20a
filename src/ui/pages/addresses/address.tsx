import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { AddressError, formatAddress, parseAddress } from '../../../ip/address.js';
import type { Schemas } from '../../../platform/schemas.js';
import { ScoreChart } from '../../charts/score.js';
import { TextField } from '../../components/fields.js';
import { useCan } from '../../components/page-context.js';
import { Badge, ButtonLink, Card, Data, Empty, PageHeader } from '../../components/parts.js';
import { type Paged, PagedTable } from '../../components/table.js';
import { When, addressPath, counted, scoreText } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { sentence } from '../../http/failures.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageRequest,
  Refusal,
  type Route,
  get,
  page,
  redirect,
} from '../../http/route.js';
import { visibleCategories, visibleConsumers, visiblePolicies } from '../names.js';
import { STATUSES, originOf } from './columns.js';
import { ListingLinks } from './listing-links.js';
import { Stops } from './stops.js';
import { Summary, Verdicts } from './verdicts.js';

type Reports = Paged<Schemas['Report']>;

const PLOTTED_REPORTS = 500;
const HISTORY_ROWS = 15;

function whyNotCounted({ retracted, forgiven, withdrawn, held }: Schemas['Report']): string | false {
  return (
    (retracted && 'Retracted') || (forgiven && 'Forgiven') || (withdrawn && 'Withdrawn') || (held && 'Held')
  );
}

function addressIn({ params }: PageRequest): string {
  try {
    return formatAddress(parseAddress(params.ip ?? ''));
  } catch (error) {
    throw error instanceof AddressError
      ? new Refusal(400, 'That is not an address', sentence(error.message))
      : error;
  }
}

async function showAddress(request: PageRequest): Promise<Outcome> {
  const { api, person } = request;
  const path = { ip: addressIn(request) };
  const reports = (query: { page: number; page_size: number }): Promise<Reports> =>
    unwrap(api.GET('/api/v1/admin/ips/{ip}/reports', { params: { path, query } }));
  const [explanation, history, latest, categories, policies, consumers] = await Promise.all([
    unwrap(api.GET('/api/v1/admin/ips/{ip}', { params: { path } })),
    reports({ ...pageQuery(request), page_size: HISTORY_ROWS }),
    reports({ page: 1, page_size: PLOTTED_REPORTS }),
    visibleCategories(request),
    visiblePolicies(request),
    visibleConsumers(request),
  ]);
  const { ip, status, scores, enrichment } = explanation;
  const enforcersOf = (id: number): string[] =>
    consumers.filter(({ policy_id, is_active }) => is_active && policy_id === id).map(({ name }) => name);
  return page(
    ip,
    <>
      <PageHeader
        title={<span class="mono">{ip}</span>}
        parent={{ path: '/app/ips', label: 'Addresses' }}
        badge={<Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>}
        lead={originOf(enrichment)}
      >
        <ListingLinks value={ip} />
        {person.can('ips.forgive') && scores.length > 0 && (
          <ButtonLink href={`${addressPath(ip)}/forgive`}>Forgive</ButtonLink>
        )}
      </PageHeader>
      <Summary explanation={explanation} />
      {scores.length > 0 && (
        <div class="columns wide">
          {scores.map((score) => (
            <ScoreCard {...{ score, latest, request, categories }} verdicts={explanation.policies} />
          ))}
        </div>
      )}
      <Verdicts
        verdicts={explanation.policies}
        enforcers={new Map(policies.map(({ id, name }) => [name, enforcersOf(id)]))}
      />
      <Stops stops={explanation.stops} />
      <History reports={history} />
    </>,
  );
}

interface ScoreProps {
  score: Schemas['IpScore'];
  latest: Reports;
  categories: Schemas['Category'][];
  verdicts: Schemas['Verdict'][];
  request: PageRequest;
}

function ScoreCard({
  score: { category, score, report_count_30d },
  latest,
  categories,
  verdicts,
  request,
}: ScoreProps): VNode {
  const decay = categories.find(({ slug }) => slug === category);
  const thresholds = verdicts.flatMap(({ policy, reasons }) =>
    reasons.flatMap((reason) =>
      reason.category === category && reason.threshold ? { policy, threshold: reason.threshold } : [],
    ),
  );
  const reports = latest.items
    .filter((report) => report.category === category && !whyNotCounted(report))
    .map(({ observed_at, weight }) => ({ at: Date.parse(observed_at), weight }));
  const oldest = latest.total > latest.items.length ? latest.items.at(-1) : undefined;
  const knownSince = oldest && Date.parse(oldest.observed_at);
  const { now, cutoffDays } = request;
  return (
    <Card
      title={`${decay?.name ?? category}: ${scoreText(score)}`}
      lead={`${counted(report_count_30d, 'report')} in 30 days.${decay ? ' Dashed: if no more arrive.' : ''}`}
    >
      {decay && (
        <ScoreChart
          category={category}
          thresholds={thresholds}
          inputs={{ decay, cutoffDays, reports, knownSince, score, now }}
        />
      )}
      {decay && oldest && (
        <p class="hint">Drawn from the latest {PLOTTED_REPORTS} reports and the score of now.</p>
      )}
    </Card>
  );
}

function History({ reports }: { reports: Reports }): VNode {
  const can = useCan();
  return (
    <Card title="History" lead={reports.total > 0 && `${counted(reports.total, 'report')}, newest first`}>
      <PagedTable
        of={reports}
        empty={<Empty icon="reporter" title="Nobody has reported this address" />}
        columns={[
          { title: 'Observed', cell: ({ observed_at }) => <When time={observed_at} exact /> },
          { title: 'Category', cell: ({ category }) => <Badge>{category}</Badge> },
          {
            title: 'Reporter',
            cell: ({ reporter_id: id, reporter }) =>
              can('reporters.read', id) ? <a href={`/app/reporters/${id}`}>{reporter}</a> : reporter,
          },
          {
            title: 'Weight',
            cell: (report) => {
              const reason = whyNotCounted(report);
              return reason ? <Badge tone="info">{reason}</Badge> : report.weight;
            },
          },
          { title: 'Metadata', cell: ({ metadata }) => <Data value={metadata} /> },
        ]}
      />
    </Card>
  );
}

export const addressRoutes: Route[] = [
  get('/app/ips/:ip', 'ips.read', showAddress),
  ...confirmRoutes({
    path: '/app/ips/:ip/forgive',
    needs: 'ips.forgive',
    load: addressIn,
    ask: (ip) => ({
      title: `Forgive ${ip}?`,
      text: 'Its reports so far stop counting, for good. New reports count again, and manual blocks and feeds still apply.',
      fields: <TextField name="reason" label="Reason" hint="For the audit log." />,
      button: 'Forgive',
      back: addressPath(ip),
    }),
    async submit({ api, form }, ip) {
      const body = { reason: form.optional('reason') };
      await unwrap(api.POST('/api/v1/admin/ips/{ip}/forgive', { params: { path: { ip } }, body }));
      return redirect(addressPath(ip), `The reports on ${ip} no longer count.`);
    },
  }),
];
