import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { SECOND } from '../../../platform/time/clock.js';
import { duration } from '../../../platform/time/words.js';
import { NumberField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { MoreFields } from '../../components/form.js';
import { AddLink, Card, Empty, PageHeader } from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { When, count } from '../../components/values.js';
import { formRoutes } from '../../http/form-routes.js';
import type { Input } from '../../http/input.js';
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
import { HeldReports, releaseRoutes } from './held-reports.js';
import { REPORTER, pathOf } from './kind.js';
import { ActiveField, OwnerStatus, RateLimitField, ownerPage, ownerRoutes } from './owner.js';
import { Retractions, loadReporter, retractionRoutes } from './retractions.js';
import { SetupFields, addOwner, initialSetup, loadSetupChoices } from './setup.js';

const { parent } = REPORTER;

async function listReporters(request: PageRequest): Promise<Outcome> {
  const reporters = await unwrap(
    request.api.GET('/api/v1/admin/reporters', { params: { query: pageQuery(request) } }),
  );
  return page(
    parent.label,
    <>
      <PageHeader title={parent.label} lead="The servers that tell IRDB about abuse.">
        {request.person.can('reporters.write') && <AddLink href="/app/reporters/new">Add a reporter</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={reporters}
          empty={
            <Empty icon="reporter" title="No reporters yet">
              Add one for each server, so that you can tell them apart, and retract what one of them sent.
            </Empty>
          }
          columns={[
            {
              title: 'Name',
              cell: ({ id, name, description }) => (
                <Named href={pathOf(REPORTER, id)} name={name} note={description} />
              ),
            },
            { title: 'Status', cell: (reporter) => <OwnerStatus owner={reporter} /> },
            { title: 'Last report', cell: ({ last_report_at }) => <When time={last_report_at} /> },
            { title: 'Trust weight', number: true, cell: ({ trust_weight }) => trust_weight },
          ]}
        />
      </Card>
    </>,
  );
}

async function showReporter(request: PageRequest): Promise<Outcome> {
  const reporter = await loadReporter(request);
  const { id, trust_weight, dedupe_seconds, max_new_per_hour } = reporter;
  const params = { path: { id }, query: pageQuery(request) };
  const retractions = await unwrap(request.api.GET('/api/v1/admin/reporters/{id}/retractions', { params }));
  return ownerPage(request, REPORTER, reporter, {
    facts: {
      'Trust weight': trust_weight,
      Repeats: dedupe_seconds > 0 ? `Ignored for ${duration(dedupe_seconds * SECOND)}` : 'Each one counts',
      'New addresses': max_new_per_hour === null ? 'No limit' : `At most ${count(max_new_per_hour)} an hour`,
      Addresses: request.person.can('ips.read') && (
        <a href={`/app/ips?reporter_id=${id}`}>What it reported</a>
      ),
    },
    notice: <HeldReports reporter={reporter} />,
    more: <Retractions reporterId={id} retractions={retractions} />,
  });
}

function Naming(): VNode {
  return (
    <div class="fields">
      <TextField name="name" label="Name" placeholder="web-1" required />
      <TextField name="description" label="Description" />
    </div>
  );
}

function Weighing({ mayWeigh }: { mayWeigh: boolean }): VNode {
  return (
    <div class="fields">
      {mayWeigh && (
        <NumberField
          name="trust_weight"
          label="Trust weight"
          hint="What each of its later reports adds to a score."
        />
      )}
      <NumberField
        name="dedupe_seconds"
        label="Ignore repeats for"
        hint="Seconds, for the same address and category. 0 is off."
      />
      <NumberField
        name="max_new_per_hour"
        label="New addresses an hour"
        hint="Reports of more are held until you release them. Empty is no limit."
      />
      <RateLimitField />
    </div>
  );
}

function readReporter(form: Input): Schemas['ReporterInput'] {
  return {
    name: form.required('name'),
    description: form.text('description'),
    trust_weight: form.optionalNumber('trust_weight'),
    dedupe_seconds: form.optionalNumber('dedupe_seconds') ?? 0,
    max_new_per_hour: form.optionalNumber('max_new_per_hour') ?? null,
    rate_limit_per_second: form.optionalNumber('rate_limit_per_second') ?? null,
  };
}

export const reporterRoutes: Route[] = [
  get(parent.path, 'reporters.read', listReporters),
  ...formRoutes({
    path: '/app/reporters/new',
    needs: 'reporters.write',
    load: (request) => loadSetupChoices(request, REPORTER),
    initial: (_, request) => ({ ...initialSetup(request), trust_weight: 1, dedupe_seconds: 0 }),
    show: (choices, state) =>
      formPage(
        {
          title: 'Add a reporter',
          lead: 'You get its token inside a snippet that is ready to paste.',
          parent,
          button: 'Add reporter',
          state,
        },
        <>
          <Naming />
          <SetupFields choices={choices} />
          <MoreFields label="Trust and limits">
            <Weighing mayWeigh />
          </MoreFields>
        </>,
      ),
    submit: (request) =>
      addOwner(request, REPORTER, () =>
        unwrap(request.api.POST('/api/v1/admin/reporters', { body: readReporter(request.form) })),
      ),
  }),
  get('/app/reporters/:id', 'reporters.read', showReporter),
  ...formRoutes({
    path: '/app/reporters/:id/edit',
    needs: 'reporters.write',
    load: loadReporter,
    initial: (reporter) => reporter,
    show: ({ id, name }, state, { person }) =>
      formPage(
        { title: `Edit ${name}`, parent: { path: pathOf(REPORTER, id), label: name }, button: 'Save', state },
        <>
          <Naming />
          <Weighing mayWeigh={person.can('reporters.write')} />
          <ActiveField />
        </>,
      ),
    async submit(request) {
      const body = { ...readReporter(request.form), is_active: request.form.has('is_active') };
      const { id, name } = await unwrap(
        request.api.PATCH('/api/v1/admin/reporters/{id}', { ...idParams(request), body }),
      );
      return redirect(pathOf(REPORTER, id), `Saved ${name}.`);
    },
  }),
  ...ownerRoutes(REPORTER),
  ...retractionRoutes,
  ...releaseRoutes,
];
