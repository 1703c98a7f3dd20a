import type { VNode } from 'preact';
import type { Schemas } from '../../platform/schemas.js';
import { Choices } from '../components/fields.js';
import { Form, type FormState } from '../components/form.js';
import { usePageContext } from '../components/page-context.js';
import { Callout, Card, Facts, PageHeader } from '../components/parts.js';
import { LISTS, RECORD_TYPES, ROLES } from './words.js';

interface Props {
  review: Schemas['AccessReview'];
}

export function ReviewForm({ review, state }: Props & { state: FormState }): VNode {
  const { app_client_id, requested_role, return_url, replaces, roles } = review;
  return (
    <>
      <PageHeader
        title="An app asks to act for you"
        lead="Anybody can send you here. Approve only an app that you have just asked to connect."
      />
      <Card>
        <Facts
          facts={{
            App: <code>{app_client_id}</code>,
            'Asks for': ROLES[requested_role].label,
            'Sends you on to': return_url && new URL(return_url).host,
          }}
        />
        {replaces && <Callout tone="info">Approving replaces what you approved for this app before.</Callout>}
        <Form state={state}>
          {roles.length > 0 ? <Approval review={review} /> : <CannotApprove />}
          <div class="actions">
            {roles.length > 0 && (
              <button class="primary" name="decision" value="approve">
                Approve
              </button>
            )}
            <button name="decision" value="deny">
              Deny
            </button>
          </div>
        </Form>
      </Card>
    </>
  );
}

function Approval({ review: { roles, choices } }: Props): VNode {
  const lists = choices.lists.map((value) => ({ value, ...LISTS[value] }));
  return (
    <>
      <Choices name="role" label="Role" options={roles.map((value) => ({ value, ...ROLES[value] }))} />
      <p class="muted">
        In any role it can look up addresses and their scores, and read the dashboard, the categories, the
        manual blocks and the allowlist. Of the rest, it sees only what you tick.
      </p>
      {RECORD_TYPES.map(({ type, label, hint }) => {
        const options = choices[type].map(({ id, name }) => ({ value: id, label: name }));
        return (
          options.length > 0 && <Choices many name={type} label={`${label}: ${hint}`} options={options} />
        );
      })}
      {roles.includes('operator') && lists.length > 0 && (
        <Choices many name="lists" label="Lists that it may change" options={lists} />
      )}
    </>
  );
}

function CannotApprove(): VNode {
  return (
    <Callout tone="warn">
      {usePageContext().person?.profile.is_local
        ? 'The local admin cannot approve an app. Sign in through single sign-on, with the account that you use in the app.'
        : 'You cannot approve an app, as you are neither a viewer, an operator nor an admin.'}
    </Callout>
  );
}
