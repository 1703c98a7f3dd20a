import type { Schemas } from '../../../platform/schemas.js';
import { Badge, Badges } from '../../components/parts.js';
import type { Column } from '../../components/table.js';
import { Address, When, countryName, scoreText } from '../../components/values.js';

export const STATUSES = {
  scored: { label: 'Scored', tone: 'warn' },
  manual: { label: 'Blocked by hand', tone: 'bad' },
  allowlisted: { label: 'Allowlisted', tone: 'good' },
  clean: { label: 'Clean', tone: 'plain' },
} as const;

export function originOf({ country_code, asn, as_org }: Schemas['Enrichment']): string {
  const network = [asn !== null && `AS${asn}`, as_org].filter(Boolean).join(' ');
  return [country_code && countryName(country_code), network].filter(Boolean).join(' · ');
}

export const ADDRESS_COLUMNS = {
  address: {
    title: 'Address',
    cell: ({ ip, enrichment }) => (
      <>
        <Address value={ip} />
        <p class="hint">{originOf(enrichment)}</p>
      </>
    ),
  },
  status: {
    title: 'Status',
    cell: ({ status }) => <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>,
  },
  score: { title: 'Score', number: true, cell: ({ score }) => <b>{scoreText(score)}</b> },
  categories: {
    title: 'Categories',
    cell: ({ categories }) => (
      <Badges
        labels={categories.length > 3 ? [...categories.slice(0, 2), `+${categories.length - 2}`] : categories}
      />
    ),
  },
  lastReport: { title: 'Last report', cell: ({ last_report_at }) => <When time={last_report_at} /> },
} satisfies Record<string, Column<Schemas['IpSummary']>>;
