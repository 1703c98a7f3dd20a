import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import { isPlainUrl } from '../../../client/invitation.js';
import { MINUTE } from '../../../platform/time/clock.js';
import { Choices, SelectField, TextField } from '../../components/fields.js';
import { Callout, Card, Copyable } from '../../components/parts.js';
import { explainFailure } from '../../http/failures.js';
import { type Input, InputError, type Values } from '../../http/input.js';
import { type Outcome, type PageRequest, redirect } from '../../http/route.js';
import { visibleCategories } from '../names.js';
import { type Issued, type OwnerKind, issuedSlot, pathOf } from './kind.js';

type Setup = Omit<Issued, 'token'>;

/** The options of the set-up fields. Undefined for a person who may not make tokens. */
export type SetupChoices = { kind: OwnerKind; categories: string[] } | undefined;

/** The slug goes unescaped into shell commands and configuration files, so only a plain one passes. */
const SLUG = /^[\w-]{1,64}$/;

export async function loadSetupChoices(request: PageRequest, kind: OwnerKind): Promise<SetupChoices> {
  if (!request.person.can('auth.key.create')) return undefined;
  const categories = kind.noun === 'reporter' ? await visibleCategories(request) : [];
  return { kind, categories: categories.filter(({ is_active }) => is_active).map(({ slug }) => slug) };
}

export function initialSetup({ apiUrl }: PageRequest): Values {
  return { program: 'curl', api_url: apiUrl };
}

export function SetupFields({ choices }: { choices: SetupChoices }): VNode | null {
  if (!choices) return null;
  const { kind, categories } = choices;
  return (
    <>
      <Choices
        name="program"
        label="Program"
        options={kind.programs.map(({ id, label, hint }) => ({ value: id, label, hint }))}
      />
      <div class="fields">
        <TextField
          name="api_url"
          label="API address"
          hint="As that machine reaches it. For the snippet only."
          required
          mono
        />
        {categories.length > 0 && (
          <SelectField
            name="category"
            label="Category"
            hint="For the snippet only; it may report any."
            options={categories.map((slug) => ({ value: slug, label: slug }))}
          />
        )}
      </div>
    </>
  );
}

export function readApiUrl(form: Input): string {
  const url = form.required('api_url');
  if (!isPlainUrl(url))
    throw new InputError({ api_url: 'must be a plain URL, such as https://irdb.example.org' });
  return url.replace(/\/+$/, '');
}

export function readSetup(form: Input, kind: OwnerKind): Setup {
  const url = readApiUrl(form);
  const category = form.optional('category') ?? 'brute_force';
  if (!SLUG.test(category)) throw new InputError({ category: 'must be a slug' });
  const program = form.choice(
    'program',
    kind.programs.map(({ id }) => id),
  );
  return { url, category, program };
}

export async function issueToken(
  request: PageRequest,
  kind: OwnerKind,
  id: number,
  setup: Setup,
  expires_at?: string | null,
): Promise<Outcome> {
  const owner = kind.noun === 'reporter' ? { reporter_id: id } : { consumer_id: id };
  const body = { kind: kind.noun, name: setup.program, expires_at, ...owner };
  const { raw_token } = await unwrap(request.api.POST('/api/v1/admin/tokens', { body }));
  await request.session.storage.write(issuedSlot(kind, id), { ...setup, token: raw_token }, 5 * MINUTE);
  return redirect(pathOf(kind, id));
}

/** Makes the record, then its first token. If only the token fails, the form is not offered again: the name is taken. */
export async function addOwner(
  request: PageRequest,
  kind: OwnerKind,
  create: () => Promise<{ id: number; name: string }>,
): Promise<Outcome> {
  const setup = request.person.can('auth.key.create') ? readSetup(request.form, kind) : undefined;
  const { id, name } = await create();
  const withoutToken = (why: string): Outcome =>
    redirect(pathOf(kind, id), { tone: 'warn', text: `Added ${name}, but it has no token yet. ${why}` });
  if (!setup) return withoutToken('Ask somebody who may create tokens.');
  return issueToken(request, kind, id, setup).catch((error: unknown) => {
    const failure = explainFailure(error);
    if (!failure) throw error;
    return withoutToken(failure.message);
  });
}

export function Snippets({ kind, issued }: { kind: OwnerKind; issued: Issued }): VNode {
  const program = kind.programs.find(({ id }) => id === issued.program);
  return (
    <Card title={`Set up ${program?.label}`}>
      <Callout tone="warn">
        The token is shown only this once. Copy it before you leave or reload this page.
      </Callout>
      {program?.snippets(issued).map((snippet) => (
        <Copyable {...snippet} />
      ))}
      <details class="more">
        <summary>The token alone</summary>
        <Copyable label="Token" text={issued.token} />
      </details>
    </Card>
  );
}
