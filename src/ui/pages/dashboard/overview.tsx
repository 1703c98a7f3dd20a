import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { HourlyChart } from '../../charts/hourly.js';
import { Ranking } from '../../charts/ranking.js';
import { useCan } from '../../components/page-context.js';
import { Card, Empty, Figures } from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { count, countryName } from '../../components/values.js';
import { ADDRESS_COLUMNS } from '../addresses/columns.js';
import { Attention, type Concern } from './attention.js';
import { StoppedCharts, totalOf } from './stopped.js';

const QUIET = 'No reports in the last 24 hours.';

export function Overview({
  figures,
  concerns,
}: {
  figures: Schemas['Dashboard'];
  concerns: Concern[];
}): VNode {
  const can = useCan();
  const search = (query: string): string | false => can('ips.read') && `/app/ips?${query}`;
  const lists = figures.list_sizes.toSorted((a, b) => b.count - a.count);
  const { address, score, categories, lastReport } = ADDRESS_COLUMNS;
  const warnings = concerns.filter(({ isSuggestion }) => !isSuggestion).length;
  return (
    <>
      <Figures
        figures={[
          {
            label: 'Packets stopped',
            value: count(totalOf(figures.stopped_per_hour, 'stopped')),
            note: 'in the last 24 hours',
          },
          { label: 'Reports', value: count(figures.reports_24h), note: 'in the last 24 hours' },
          { label: 'Longest list', value: count(lists[0]?.count ?? 0), note: lists[0]?.policy },
          {
            label: 'Needs attention',
            value: count(warnings),
            note: warnings > 0 ? 'see below' : 'all is well',
          },
        ]}
      />
      <Attention concerns={concerns} />
      <StoppedCharts hours={figures.stopped_per_hour} />
      <div class="columns main-side">
        <Card title="Reports per hour" lead="The last 24 hours, in UTC">
          <HourlyChart unit="report" hours={figures.reports_per_hour} />
        </Card>
        <Card title="List sizes" lead="Entries under each policy">
          <Ranking
            empty="There is no policy."
            rows={lists.map(({ policy_id: id, policy, count }) => ({
              label: policy,
              count,
              href: can('policies.read', id) && `/app/policies/${id}`,
            }))}
          />
        </Card>
      </div>
      <div class="columns main-side top">
        <Card title="Top offenders" aside={can('ips.read') && <a href="/app/ips">All addresses</a>}>
          <Table
            rows={figures.top_addresses}
            columns={[address, score, categories, lastReport]}
            empty={<Empty icon="address" title="No address has a score" />}
          />
        </Card>
        <div class="stack">
          <Card title="Categories" lead="Reports in the last 24 hours">
            <Ranking
              empty={QUIET}
              rows={figures.top_categories.slice(0, 5).map(({ category, count }) => ({
                label: category,
                count,
                href: search(`category=${category}`),
              }))}
            />
          </Card>
          <Card title="Reporters" lead="Reports in the last 24 hours">
            <Ranking
              empty={QUIET}
              rows={figures.top_reporters.slice(0, 5).map(({ reporter_id: id, name, count }) => ({
                label: name,
                count,
                href: search(`reporter_id=${id}`),
              }))}
            />
          </Card>
          {figures.top_countries.length > 0 && (
            <Card title="Countries" lead="Addresses ever reported">
              <Ranking
                empty=""
                rows={figures.top_countries.slice(0, 5).map(({ country_code: code, count }) => ({
                  label: countryName(code),
                  count,
                  href: search(`country=${encodeURIComponent(code)}`),
                }))}
              />
            </Card>
          )}
        </div>
      </div>
    </>
  );
}
