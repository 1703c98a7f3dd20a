import type { ComponentChildren, VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { HOUR } from '../../../platform/time/clock.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { Checkbox, NumberField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import {
  Badge,
  ButtonLink,
  Callout,
  Card,
  DeleteLink,
  Empty,
  Facts,
  PageHeader,
} from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import {
  type PageOutcome,
  type PageRequest,
  type Route,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import { HOME } from '../../http/urls.js';
import { tokenColumns } from '../access/token-columns.js';
import { visibleTokens } from '../names.js';
import { type OwnerKind, issuedSlot, pathOf } from './kind.js';
import { SetupFields, Snippets, initialSetup, issueToken, loadSetupChoices, readSetup } from './setup.js';

type Owner = Schemas['Reporter'] | Schemas['Consumer'];

function contactsOf(owner: Owner): { first: string | null; last: string | null } {
  return 'policy_id' in owner
    ? { first: owner.first_pulled_at, last: owner.last_pulled_at }
    : { first: owner.first_report_at, last: owner.last_report_at };
}

export function OwnerStatus({ owner }: { owner: Owner }): VNode {
  if (!owner.is_active) return <Badge>Inactive</Badge>;
  if ('held_reports' in owner && owner.held_reports > 0) return <Badge tone="warn">Reports held</Badge>;
  return contactsOf(owner).last ? <Badge tone="good">Active</Badge> : <Badge tone="warn">Waiting</Badge>;
}

export function RateLimitField(): VNode {
  return (
    <NumberField
      name="rate_limit_per_second"
      label="Rate limit"
      hint="Requests a second for each token. Empty is the server's default."
    />
  );
}

/** Says whether the first report or pull has arrived. Until it has, the page's script refreshes this part. */
function FirstContact({ kind, first }: { kind: OwnerKind; first: string | null }): VNode {
  return (
    <div id="contact" data-waiting={first ? undefined : ''} aria-live="polite">
      {first ? (
        <Callout tone="good">
          First heard from <When time={first} />. <a href={HOME}>Go to the dashboard</a>
        </Callout>
      ) : (
        <Callout tone="info">
          Waiting for its first {kind.contact}. <a href={HOME}>Go on to the dashboard</a>
        </Callout>
      )}
    </div>
  );
}

interface OwnerDetails {
  facts: Record<string, ComponentChildren>;
  /** Stands right below the title. */
  notice?: ComponentChildren;
  more?: ComponentChildren;
}

export async function ownerPage(
  request: PageRequest,
  kind: OwnerKind,
  owner: Owner,
  { facts, notice, more }: OwnerDetails,
): Promise<PageOutcome> {
  const { person, session, now } = request;
  const { id, name, description, is_active } = owner;
  const path = pathOf(kind, id);
  const tokens = await visibleTokens(request, { [`${kind.noun}_id`]: id });
  const issued = await session.storage.take(issuedSlot(kind, id));
  const { first, last } = contactsOf(owner);
  const mayWrite = person.can(kind.write, id);
  const newToken = mayWrite && person.can('auth.key.create') && (
    <ButtonLink href={`${path}/token`}>New token</ButtonLink>
  );
  const isNews = first === null ? is_active : now - Date.parse(first) < HOUR;
  return page(
    name,
    <>
      <PageHeader
        title={name}
        lead={description}
        parent={kind.parent}
        badge={!is_active && <Badge>Inactive</Badge>}
      >
        {mayWrite && <ButtonLink href={`${path}/edit`}>Edit</ButtonLink>}
        {mayWrite && is_active && <DeleteLink href={`${path}/deactivate`}>Deactivate</DeleteLink>}
        {mayWrite && <DeleteLink href={`${path}/delete`} />}
      </PageHeader>
      {notice}
      {issued && <Snippets kind={kind} issued={issued} />}
      {isNews && <FirstContact kind={kind} first={first} />}
      <Card>
        <div id="facts" data-waiting={isNews && !first ? '' : undefined}>
          <Facts
            facts={{
              'First heard from': <When time={first} never="Not yet" />,
              [`Last ${kind.contact}`]: <When time={last} never="Not yet" />,
              ...facts,
              'Rate limit':
                owner.rate_limit_per_second === null ? 'Default' : `${owner.rate_limit_per_second} a second`,
              Added: <When time={owner.created_at} />,
            }}
          />
        </div>
      </Card>
      {(person.can('auth.key.list') || newToken) && (
        <Card title="Tokens" aside={newToken}>
          {person.can('auth.key.list') && (
            <Table
              rows={tokens}
              columns={tokenColumns(request, { back: path })}
              empty={<Empty icon="token" title="It has no token" />}
            />
          )}
        </Card>
      )}
      {more}
    </>,
  );
}

export function ActiveField(): VNode {
  return <Checkbox name="is_active" label="Active" hint="While it is not, its tokens are refused." />;
}

/** The routes that reporters and consumers share: making a new token, deactivating and deleting. */
export function ownerRoutes(kind: OwnerKind): Route[] {
  const { noun, parent, apiPath, write: needs } = kind;
  const load = (request: PageRequest): Promise<Owner> =>
    unwrap<Owner>(request.api.GET(apiPath, idParams(request)));
  const after =
    noun === 'reporter'
      ? 'Its reports still count; retract them if they should not.'
      : 'It keeps the last list that it pulled, or drops it: that depends on the program.';
  return [
    ...formRoutes({
      path: `${parent.path}/:id/token`,
      needs: 'auth.key.create',
      load: async (request) => ({
        owner: await load(request),
        choices: await loadSetupChoices(request, kind),
      }),
      initial: (_, request) => initialSetup(request),
      show: ({ owner: { id, name }, choices }, state) =>
        formPage(
          {
            title: `A new token for ${name}`,
            lead: 'Its other tokens keep working until you revoke them.',
            parent: { path: pathOf(kind, id), label: name },
            button: 'Create token',
            state,
          },
          <>
            <SetupFields choices={choices} />
            <ExpiryField />
          </>,
        ),
      submit: (request, { owner }) =>
        issueToken(request, kind, owner.id, readSetup(request.form, kind), readExpiry(request)),
    }),
    ...[false, true].flatMap((hard) =>
      confirmRoutes({
        path: `${parent.path}/:id/${hard ? 'delete' : 'deactivate'}`,
        needs,
        load,
        ask: ({ id, name }) => ({
          title: `${hard ? 'Delete' : 'Deactivate'} the ${noun} ${name}?`,
          text: hard
            ? `It is removed for good, with its tokens. ${noun === 'reporter' ? 'One that has reports can only be deactivated.' : after}`
            : `Its tokens are refused until you make it active again. ${after}`,
          button: `${hard ? 'Delete' : 'Deactivate'} ${noun}`,
          back: pathOf(kind, id),
        }),
        async submit({ api }, { id, name }) {
          await unwrap(api.DELETE(apiPath, { params: { path: { id }, query: { hard } } }));
          return hard
            ? redirect(parent.path, `Deleted ${name}.`)
            : redirect(pathOf(kind, id), `Deactivated ${name}.`);
        },
      }),
    ),
  ];
}
