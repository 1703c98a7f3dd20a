// The two questions that a form asks before it changes the manual blocks or the allowlist.
import type { VNode } from 'preact';
import { ApiRefusal } from '../../../client/client.js';
import { Checkbox } from '../../components/fields.js';
import { useForm } from '../../components/form.js';
import { Callout } from '../../components/parts.js';
import { type Input, InputError } from '../../http/input.js';
import type { PageRequest } from '../../http/route.js';

/** Carries the warnings, a line each, from the attempt to the form that is shown again. */
const LOCKOUTS = 'lockouts';
const TOO_WIDE = 'too_wide';

/** Stops the form until the person has ticked that they read these very warnings. */
export function requireConsent({ form }: PageRequest, lockouts: string[]): void {
  if (lockouts.length === 0 || form.text('consent') === consentTo(lockouts)) return;
  form.fields.set(LOCKOUTS, lockouts.join('\n'));
  throw new InputError({ consent: 'Nothing is blocked yet: read the warning below' });
}

function consentTo(lockouts: string[]): string {
  return lockouts.join(' ');
}

export function isForced(form: Input): true | undefined {
  return form.has('force') || undefined;
}

/** Runs the write. If the list would cover too much, an admin is offered the way to force it. */
export async function offeringForce<Result>(
  { form, person }: PageRequest,
  write: Promise<Result>,
): Promise<Result> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof ApiRefusal && error.code === 'too_wide' && person.roles.includes('admin'))
      form.fields.set(TOO_WIDE, 'true');
    throw error;
  }
}

/** Shows whichever question is open, and keeps an answer that was given. */
export function GuardFields(): VNode {
  const { values } = useForm();
  const lockouts = values.optional(LOCKOUTS)?.split('\n');
  return (
    <>
      {lockouts ? (
        <>
          <Warnings lockouts={lockouts} />
          <Checkbox name="consent" value={consentTo(lockouts)} label="Block it all the same" />
        </>
      ) : (
        values.has('consent') && <input type="hidden" name="consent" value={values.raw('consent')} />
      )}
      {(values.has(TOO_WIDE) || values.has('force')) && (
        <Checkbox name="force" label="Force it" hint="The list then covers more than a feed may." />
      )}
    </>
  );
}

export function Warnings({ lockouts }: { lockouts: string[] }): VNode | null {
  if (lockouts.length === 0) return null;
  return (
    <Callout tone="warn">
      <strong>This may lock somebody out.</strong>
      <ul class="plain-list">
        {lockouts.map((text) => (
          <li>{text}</li>
        ))}
      </ul>
    </Callout>
  );
}
