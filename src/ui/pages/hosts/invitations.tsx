// Enrolment keys: making one inside the line to paste, and revoking one.
import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { installLine, isLoopbackUrl } from '../../../client/invitation.js';
import type { Schemas } from '../../../platform/schemas.js';
import { HOUR, formatTime } from '../../../platform/time/clock.js';
import { duration } from '../../../platform/time/words.js';
import { Choices, NumberField, SelectField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { MoreFields } from '../../components/form.js';
import { useCan } from '../../components/page-context.js';
import { ButtonLink, Callout, Card, Copyable, PageHeader, RowLink } from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { When, counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { type Outcome, type PageRequest, type Route, idParams, page, redirect } from '../../http/route.js';
import type { Person } from '../../person.js';
import { nameIn, visiblePolicies } from '../names.js';
import { readApiUrl } from '../owners/setup.js';

type Key = Schemas['EnrolmentKey'];

export const HOSTS = { path: '/app/hosts', label: 'Hosts' };
const KEYS = '/api/v1/admin/enrolment-keys';
const LIFETIME_HOURS = [1, 24, 7 * 24];
const MODES = [
  { value: 'enforce', label: 'Enforce', hint: 'Drops new connections from listed addresses.' },
  { value: 'observe', label: 'Observe', hint: 'Counts what it would drop, and drops nothing.' },
] as const;

export function mayInvite(person: Person): boolean {
  return person.can('auth.key.create') && person.can('reporters.write') && person.can('consumers.write');
}

export async function openKeys({ api, person }: PageRequest): Promise<Key[]> {
  if (!person.can('auth.key.list')) return [];
  const { items } = await unwrap(api.GET(KEYS, { params: { query: { page_size: 500 } } }));
  // An invalid key works again when its maker's rights come back.
  return items.filter(({ status }) => status === 'active' || status === 'invalid');
}

export function OpenKeys({ keys, policies }: { keys: Key[]; policies: Schemas['Policy'][] }): VNode | null {
  const mayRevoke = useCan()('auth.key.revoke');
  if (keys.length === 0) return null;
  return (
    <Card title="Enrolment keys" lead="Those that are not used up, expired or revoked">
      <Table
        rows={keys}
        columns={[
          { title: 'Key', cell: ({ last4 }) => <span class="mono">irdb_enr_…{last4}</span> },
          { title: 'Policy', cell: ({ policy_id }) => nameIn(policies, policy_id) },
          {
            title: 'Uses',
            cell: ({ uses, max_uses, status }) =>
              `${uses} of ${max_uses}${status === 'invalid' ? ', but its maker or policy is gone' : ''}`,
          },
          { title: 'Expires', cell: ({ expires_at }) => <When time={expires_at} /> },
          mayRevoke && {
            cell: ({ id, last4 }) => (
              <RowLink href={`/app/enrolment-keys/${id}/revoke`} label="Revoke" of={`key ${last4}`} />
            ),
          },
        ]}
      />
    </Card>
  );
}

/** The POST answers with the line, which is stored nowhere. A reload makes another key, which expires unused. */
function linePage(url: string, line: string, { max_uses, expires_at }: Key): Outcome {
  const title = 'Paste this on the host';
  return page(
    title,
    <>
      <PageHeader title={title} parent={HOSTS}>
        <ButtonLink href={HOSTS.path}>See the hosts</ButtonLink>
      </PageHeader>
      <Card>
        <p>
          It is shown only this once, enrols {counted(max_uses, 'host')}, and expires{' '}
          <When time={expires_at} />. The host needs Node 18.3 or later, systemd, and nftables or ipset.
        </p>
        <Copyable label="In a shell" text={line} />
        {isLoopbackUrl(url) ? (
          <Callout tone="info">That address works on the server's own machine alone.</Callout>
        ) : (
          /^http:/i.test(url) && (
            <Callout tone="warn">
              This is plain HTTP: whoever is on the way could run anything on the host, as root.
            </Callout>
          )
        )}
      </Card>
    </>,
  );
}

export const invitationRoutes: Route[] = [
  ...formRoutes({
    path: '/app/hosts/new',
    needs: 'auth.key.create',
    load: visiblePolicies,
    initial: (policies, { apiUrl }) => ({
      policy_id: (policies.find(({ name }) => name === 'strict') ?? policies[0])?.id,
      mode: 'enforce',
      api_url: apiUrl,
      max_uses: 1,
    }),
    show: (policies, state) =>
      formPage(
        {
          title: 'Add a host',
          lead: 'You get one line to paste on it.',
          parent: HOSTS,
          button: 'Make the line',
          state,
        },
        <>
          {policies.length > 0 ? (
            <Choices
              name="policy_id"
              label="Policy"
              options={policies.map(({ id, name, description }) => ({
                value: id,
                label: name,
                hint: description,
              }))}
            />
          ) : (
            <NumberField name="policy_id" label="Policy id" hint="You see no policy to choose from." />
          )}
          <Choices name="mode" label="Mode" options={MODES} />
          <TextField name="api_url" label="API address" hint="As the host reaches it." required mono />
          <MoreFields label="For a fleet">
            <div class="fields">
              <NumberField name="max_uses" label="Hosts that it may enrol" />
              <SelectField
                name="hours"
                label="Expires"
                options={LIFETIME_HOURS.map((hours) => ({
                  value: hours,
                  label: `In ${duration(hours * HOUR)}`,
                }))}
              />
            </div>
          </MoreFields>
        </>,
      ),
    async submit({ api, form, now }) {
      const url = readApiUrl(form);
      const mode = form.choice(
        'mode',
        MODES.map(({ value }) => value),
      );
      const body = {
        policy_id: form.number('policy_id'),
        max_uses: form.optionalNumber('max_uses'),
        expires_at: formatTime(now + Number(form.choice('hours', LIFETIME_HOURS.map(String))) * HOUR),
      };
      const key = await unwrap(api.POST(KEYS, { body }));
      return linePage(url, installLine(url, key.raw_key, mode), key);
    },
  }),
  ...confirmRoutes({
    path: '/app/enrolment-keys/:id/revoke',
    needs: 'auth.key.revoke',
    load: () => undefined,
    ask: () => ({
      title: 'Revoke this enrolment key?',
      text: 'It enrols no more hosts. Those that it has enrolled stay.',
      button: 'Revoke key',
      back: HOSTS.path,
    }),
    async submit(request) {
      await unwrap(request.api.DELETE(`${KEYS}/{id}`, idParams(request)));
      return redirect(HOSTS.path, 'Revoked the key.');
    },
  }),
];
