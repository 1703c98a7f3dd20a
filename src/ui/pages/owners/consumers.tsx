import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Choices, NumberField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { MoreFields } from '../../components/form.js';
import { AddLink, Card, Empty, PageHeader } from '../../components/parts.js';
import { Named, PagedTable } from '../../components/table.js';
import { When } from '../../components/values.js';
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
import { nameIn, visiblePolicies } from '../names.js';
import { CONSUMER, pathOf } from './kind.js';
import { ActiveField, OwnerStatus, RateLimitField, ownerPage, ownerRoutes } from './owner.js';
import { SetupFields, addOwner, initialSetup, loadSetupChoices } from './setup.js';

type Policies = Schemas['Policy'][];

const { parent } = CONSUMER;

function PolicyLink({ id, policies }: { id: number; policies: Policies }): VNode {
  const name = nameIn(policies, id);
  return policies.some((policy) => policy.id === id) ? (
    <a href={`/app/policies/${id}`}>{name}</a>
  ) : (
    <>{name}</>
  );
}

async function listConsumers(request: PageRequest): Promise<Outcome> {
  const [consumers, policies] = await Promise.all([
    unwrap(request.api.GET('/api/v1/admin/consumers', { params: { query: pageQuery(request) } })),
    visiblePolicies(request),
  ]);
  return page(
    parent.label,
    <>
      <PageHeader title={parent.label} lead="The firewalls, proxies and mail servers that pull a blocklist.">
        {request.person.can('consumers.write') && <AddLink href="/app/consumers/new">Add a consumer</AddLink>}
      </PageHeader>
      <Card>
        <PagedTable
          of={consumers}
          empty={
            <Empty icon="consumer" title="No consumers yet">
              IRDB only keeps lists. Nothing is blocked until a consumer pulls one.
            </Empty>
          }
          columns={[
            {
              title: 'Name',
              cell: ({ id, name, description }) => (
                <Named href={pathOf(CONSUMER, id)} name={name} note={description} />
              ),
            },
            { title: 'Status', cell: (consumer) => <OwnerStatus owner={consumer} /> },
            { title: 'Policy', cell: ({ policy_id }) => <PolicyLink id={policy_id} policies={policies} /> },
            { title: 'Last pull', cell: ({ last_pulled_at }) => <When time={last_pulled_at} /> },
          ]}
        />
      </Card>
    </>,
  );
}

async function load(request: PageRequest): Promise<{ consumer: Schemas['Consumer']; policies: Policies }> {
  const consumer = await unwrap(request.api.GET('/api/v1/admin/consumers/{id}', idParams(request)));
  return { consumer, policies: await visiblePolicies(request) };
}

async function showConsumer(request: PageRequest): Promise<Outcome> {
  const { consumer, policies } = await load(request);
  return ownerPage(request, CONSUMER, consumer, {
    facts: { Policy: <PolicyLink id={consumer.policy_id} policies={policies} /> },
  });
}

function ConsumerFields({ policies, mayChoose }: { policies: Policies; mayChoose: boolean }): VNode {
  const options = policies.map(({ id, name, description }) => ({
    value: id,
    label: name,
    hint: description,
  }));
  return (
    <>
      <div class="fields">
        <TextField name="name" label="Name" placeholder="edge-firewall" required />
        <TextField name="description" label="Description" />
      </div>
      {mayChoose && options.length > 0 && <Choices name="policy_id" label="Policy" options={options} />}
      {mayChoose && options.length === 0 && (
        <NumberField name="policy_id" label="Policy id" hint="You see no policy to choose from." />
      )}
    </>
  );
}

function readConsumer(form: Input): Omit<Schemas['ConsumerInput'], 'policy_id'> {
  return {
    name: form.required('name'),
    description: form.text('description'),
    rate_limit_per_second: form.optionalNumber('rate_limit_per_second') ?? null,
  };
}

export const consumerRoutes: Route[] = [
  get(parent.path, 'consumers.read', listConsumers),
  ...formRoutes({
    path: '/app/consumers/new',
    needs: 'consumers.write',
    load: async (request) => ({
      policies: await visiblePolicies(request),
      choices: await loadSetupChoices(request, CONSUMER),
    }),
    initial: ({ policies }, request) => ({
      ...initialSetup(request),
      policy_id: (policies.find(({ name }) => name === 'strict') ?? policies[0])?.id,
    }),
    show: ({ policies, choices }, state) =>
      formPage(
        {
          title: 'Add a consumer',
          lead: 'You get its token inside a snippet that is ready to paste.',
          parent,
          button: 'Add consumer',
          state,
        },
        <>
          <ConsumerFields policies={policies} mayChoose />
          <SetupFields choices={choices} />
          <MoreFields label="Limits">
            <RateLimitField />
          </MoreFields>
        </>,
      ),
    submit(request) {
      const body = { ...readConsumer(request.form), policy_id: request.form.number('policy_id') };
      return addOwner(request, CONSUMER, () => unwrap(request.api.POST('/api/v1/admin/consumers', { body })));
    },
  }),
  get('/app/consumers/:id', 'consumers.read', showConsumer),
  ...formRoutes({
    path: '/app/consumers/:id/edit',
    needs: 'consumers.write',
    load,
    initial: ({ consumer }) => consumer,
    show: ({ consumer: { id, name }, policies }, state, { person }) =>
      formPage(
        { title: `Edit ${name}`, parent: { path: pathOf(CONSUMER, id), label: name }, button: 'Save', state },
        <>
          <ConsumerFields policies={policies} mayChoose={person.can('consumers.write')} />
          <RateLimitField />
          <ActiveField />
        </>,
      ),
    async submit(request) {
      const { api, form } = request;
      const body = {
        ...readConsumer(form),
        policy_id: form.optionalNumber('policy_id'),
        is_active: form.has('is_active'),
      };
      const { id, name } = await unwrap(
        api.PATCH('/api/v1/admin/consumers/{id}', { ...idParams(request), body }),
      );
      return redirect(pathOf(CONSUMER, id), `Saved ${name}.`);
    },
  }),
  ...ownerRoutes(CONSUMER),
];
