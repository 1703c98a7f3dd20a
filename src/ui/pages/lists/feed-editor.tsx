import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { PRESETS } from '../../../feeds/presets.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Checkbox, Choices, NumberField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { MoreFields } from '../../components/form.js';
import { Card, RowLink } from '../../components/parts.js';
import { explainFailure } from '../../http/failures.js';
import { formRoutes } from '../../http/form-routes.js';
import { type Input, InputError } from '../../http/input.js';
import { type Notice, type PageRequest, type Route, idParams, redirect } from '../../http/route.js';
import { optionsOf, visiblePolicies } from '../names.js';
import { HintFields } from './list-file.js';

export const FEEDS = { path: '/app/feeds', label: 'Feeds' };

export function loadFeed(request: PageRequest): Promise<Schemas['Feed']> {
  return unwrap(request.api.GET('/api/v1/admin/feeds/{id}', idParams(request)));
}

function FeedFields({ mayChooseSource }: { mayChooseSource: boolean }): VNode {
  return (
    <>
      <div class="fields">
        <TextField name="name" label="Name" required />
        <TextField name="description" label="Description" />
      </div>
      {mayChooseSource && (
        <TextField name="url" label="URL" hint="Leave it empty for a list that you paste or upload." mono />
      )}
      {mayChooseSource && (
        <Choices
          name="action"
          label="Action"
          options={[
            { value: 'block', label: 'Block', hint: 'Under the policies that include it.' },
            { value: 'allow', label: 'Allow', hint: 'Under every policy.' },
          ]}
        />
      )}
    </>
  );
}

function Fetching(): VNode {
  return (
    <MoreFields label="Fetching and limits">
      <div class="fields">
        <NumberField name="interval_seconds" label="Interval" hint="Seconds between fetches." />
        <NumberField
          name="max_addresses"
          label="Most IPv4 addresses"
          hint="A copy that covers more is refused."
        />
        <NumberField name="max_ipv6_networks" label="Most IPv6 /48 networks" />
      </div>
      <HintFields />
    </MoreFields>
  );
}

function Presets(): VNode {
  return (
    <Card title="Well-known feeds" lead="Read the terms first: some rule out commercial use.">
      {PRESETS.map(({ name, action, terms, notice }) => (
        <div class="card-header">
          <div>
            <span class="name">{name}</span>
            <p class="muted">
              {action === 'block' ? 'Blocks' : 'Allows'} ·{' '}
              <a href={terms} rel="noreferrer" aria-label={`Terms of ${name}`}>
                Terms
              </a>
            </p>
            {notice && <p class="muted">{notice}</p>}
          </div>
          <RowLink href={`/app/feeds/new?preset=${name}`} label="Use" of={name} />
        </div>
      ))}
    </Card>
  );
}

function readFeed(form: Input): Schemas['FeedInput'] {
  return {
    name: form.required('name'),
    description: form.text('description'),
    url: form.has('url') ? form.text('url') : undefined,
    action: form.optionalChoice('action', ['block', 'allow']),
    interval_seconds: form.optionalNumber('interval_seconds'),
    max_addresses: form.optionalNumber('max_addresses'),
    max_ipv6_networks: form.optionalNumber('max_ipv6_networks'),
    column: form.optional('column') ?? null,
    field: form.optional('field') ?? null,
  };
}

async function writablePolicies(request: PageRequest): Promise<Schemas['Policy'][]> {
  return (await visiblePolicies(request)).filter(({ id }) => request.person.can('policies.write', id));
}

/** The feed exists by now, so a policy that cannot take it is a warning, not a failed form. */
async function include(
  { api }: PageRequest,
  { id, name, feeds }: Schemas['Policy'],
  feed: string,
): Promise<Notice[]> {
  try {
    await unwrap(
      api.PATCH('/api/v1/admin/policies/{id}', {
        params: { path: { id } },
        body: { feeds: [...feeds, feed] },
      }),
    );
    return [];
  } catch (error) {
    const failure = explainFailure(error);
    if (!failure) throw error;
    return [{ tone: 'warn', text: `The policy ${name} does not include it. ${failure.message}` }];
  }
}

export const feedFormRoutes: Route[] = [
  ...formRoutes({
    path: '/app/feeds/new',
    needs: 'feeds.write',
    load: writablePolicies,
    initial: (_, { query }) => ({
      action: 'block',
      interval_seconds: 3600,
      ...PRESETS.find(({ name }) => name === query.text('preset')),
    }),
    show: (policies, state) =>
      formPage(
        { title: 'Add a feed', parent: FEEDS, button: 'Add feed', state, aside: <Presets /> },
        <>
          <FeedFields mayChooseSource />
          {policies.length > 0 && (
            <Choices
              many
              name="policies"
              label="Policies that include it, if it blocks"
              options={optionsOf(policies)}
            />
          )}
          <Fetching />
        </>,
      ),
    async submit(request, policies) {
      const body = readFeed(request.form);
      const chosen = policies.filter(({ id }) => request.form.all('policies').includes(String(id)));
      if (body.action === 'allow' && chosen.length > 0)
        throw new InputError({ policies: 'An allow feed applies to every policy. Choose none.' });
      const { id, name, url } = await unwrap(request.api.POST('/api/v1/admin/feeds', { body }));
      const warnings = await Promise.all(chosen.map((policy) => include(request, policy, name)));
      return redirect(`${FEEDS.path}/${id}${url ? '' : '/upload'}`, `Added ${name}.`, ...warnings.flat());
    },
  }),
  ...formRoutes({
    path: '/app/feeds/:id/edit',
    needs: 'feeds.write',
    load: loadFeed,
    initial: ({ size, held, last_result, ...fields }) => fields,
    show: ({ id, name }, state, { person }) =>
      formPage(
        {
          title: `Edit ${name}`,
          parent: { path: `${FEEDS.path}/${id}`, label: name },
          button: 'Save',
          state,
        },
        <>
          <FeedFields mayChooseSource={person.can('feeds.write')} />
          <Checkbox
            name="is_active"
            label="Active"
            hint="An inactive feed is on no list, and is not fetched."
          />
          <Fetching />
        </>,
      ),
    async submit(request) {
      const body = { ...readFeed(request.form), is_active: request.form.has('is_active') };
      const { id, name } = await unwrap(
        request.api.PATCH('/api/v1/admin/feeds/{id}', { ...idParams(request), body }),
      );
      return redirect(`${FEEDS.path}/${id}`, `Saved ${name}.`);
    },
  }),
];
