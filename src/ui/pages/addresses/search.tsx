import type { ComponentChildren, VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { AddressError } from '../../../ip/address.js';
import { formatCidr, parseCidr } from '../../../ip/cidr.js';
import { NumberField, SelectField, TextField } from '../../components/fields.js';
import { Filters, type FormState } from '../../components/form.js';
import { Card, Empty, PageHeader } from '../../components/parts.js';
import { PagedTable } from '../../components/table.js';
import { addressPath, counted } from '../../components/values.js';
import { orShowAgain } from '../../http/form-routes.js';
import { pageQuery } from '../../http/paging.js';
import {
  type Outcome,
  type PageOutcome,
  type PageRequest,
  type Route,
  get,
  page,
  redirect,
} from '../../http/route.js';
import { nameIn, optionsOf, visibleCategories, visibleReporters } from '../names.js';
import { ADDRESS_COLUMNS, STATUSES } from './columns.js';
import { ListingLinks } from './listing-links.js';

const ANY = { value: '', label: 'Any' };
const STATUS_NAMES = ['scored', 'manual', 'allowlisted', 'clean'] as const;

/** The address or CIDR in its one spelling, or undefined if the text is neither. */
function canonical(text: string): string | undefined {
  try {
    return formatCidr(parseCidr(text));
  } catch (error) {
    if (error instanceof AddressError) return undefined;
    throw error;
  }
}

function lookUp({ query }: PageRequest): Outcome {
  const text = query.text('q');
  const value = canonical(text);
  if (value) return redirect(addressPath(value));
  return redirect(text ? `/app/ips?q=${encodeURIComponent(text.slice(0, 200))}` : '/app/ips');
}

async function search(request: PageRequest): Promise<Outcome> {
  const { api, query } = request;
  const [categories, reporters] = await Promise.all([visibleCategories(request), visibleReporters(request)]);
  const value = canonical(query.text('q'));
  const reporterId = Number(query.text('reporter_id'));
  const reporterOptions =
    reporterId > 0 && !reporters.some(({ id }) => id === reporterId)
      ? [{ value: reporterId, label: nameIn(reporters, reporterId) }, ...optionsOf(reporters)]
      : optionsOf(reporters);

  const show = (state: FormState, results?: ComponentChildren): PageOutcome =>
    page(
      'Addresses',
      <>
        <PageHeader
          title={value ? `Addresses in ${value}` : 'Addresses'}
          lead="Every address that was ever reported."
        >
          {value && <ListingLinks value={value} />}
        </PageHeader>
        <Card>
          <Filters state={state}>
            <TextField name="q" label="Address, CIDR or its start" />
            <SelectField
              name="status"
              label="Status"
              options={[ANY, ...STATUS_NAMES.map((name) => ({ value: name, label: STATUSES[name].label }))]}
            />
            <SelectField
              name="category"
              label="Category"
              options={[ANY, ...categories.map(({ slug, name }) => ({ value: slug, label: name }))]}
            />
            {reporterOptions.length > 0 && (
              <SelectField name="reporter_id" label="Reporter" options={[ANY, ...reporterOptions]} />
            )}
            <SelectField
              name="sort"
              label="Order"
              options={[
                { value: '', label: 'Highest score' },
                { value: 'last_report', label: 'Latest report' },
              ]}
            />
            <NumberField name="min_score" label="Score from" />
            <NumberField name="max_score" label="Score up to" />
            <TextField name="country" label="Country code" />
            <NumberField name="asn" label="AS number" />
          </Filters>
        </Card>
        {results}
      </>,
    );

  return orShowAgain(
    query,
    async () => {
      const filters = {
        q: query.optional('q'),
        status: query.optionalChoice('status', STATUS_NAMES),
        category: query.optional('category'),
        reporter_id: query.optionalNumber('reporter_id'),
        min_score: query.optionalNumber('min_score'),
        max_score: query.optionalNumber('max_score'),
        country: query.optional('country'),
        asn: query.optionalNumber('asn'),
      };
      const order = { sort: query.optionalChoice('sort', ['score', 'last_report']), ...pageQuery(request) };
      const found = await unwrap(
        api.GET('/api/v1/admin/ips', { params: { query: { ...filters, ...order } } }),
      );
      const filtered = Object.values(filters).some((filter) => filter !== undefined);
      return show(
        { values: query },
        <Card title={found.total > 0 ? counted(found.total, 'address', 'addresses') : undefined}>
          <PagedTable
            of={found}
            columns={Object.values(ADDRESS_COLUMNS)}
            empty={<NoneFound filtered={filtered} />}
          />
        </Card>,
      );
    },
    show,
  );
}

function NoneFound({ filtered }: { filtered: boolean }): VNode {
  return (
    <Empty
      icon="search"
      title={filtered ? 'No reported address matches' : 'No address has been reported yet'}
    >
      An address can also be blocked by hand or by a feed. Look up a single one to see where it stands.
    </Empty>
  );
}

export const searchRoutes: Route[] = [
  get('/app/search', 'ips.read', lookUp),
  get('/app/ips', 'ips.read', search),
];
