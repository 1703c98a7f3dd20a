import { createHash } from 'node:crypto';
import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { Checkbox, Choices, NumberField, TextField } from '../../components/fields.js';
import { Buttons, Form, type FormState } from '../../components/form.js';
import { Callout, Card, PageHeader } from '../../components/parts.js';
import { formRoutes } from '../../http/form-routes.js';
import { type Input, InputError, type Values } from '../../http/input.js';
import {
  type Outcome,
  type PageOutcome,
  type PageRequest,
  type Route,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import { visibleCategories, visibleFeeds, visiblePolicies } from '../names.js';
import { Preview } from './preview.js';
import { Thresholds } from './thresholds.js';

export const POLICIES = { path: '/app/policies', label: 'Policies' };

interface EditorData {
  /** Undefined while a new policy is being made. */
  policy: Schemas['Policy'] | undefined;
  rows: Schemas['ScoreHistogram'][];
  feeds: string[];
  /** A preview needs `policies.read` globally, which a grant for one policy is not. */
  mayPreview: boolean;
}

interface PreviewResult {
  preview: Schemas['PolicyPreview'];
  stamp: string;
  changedSince: boolean;
}

const fieldOf = (category: string): string => `threshold.${category}`;

export function loadPolicy(request: PageRequest): Promise<Schemas['Policy']> {
  return unwrap(request.api.GET('/api/v1/admin/policies/{id}', idParams(request)));
}

export async function loadDistribution(
  { api }: PageRequest,
  id: number,
): Promise<Schemas['ScoreHistogram'][]> {
  const path = '/api/v1/admin/policies/{id}/score-distribution';
  return (await unwrap(api.GET(path, { params: { path: { id } } }))).categories;
}

async function load(request: PageRequest): Promise<EditorData> {
  const policy = request.params.id === undefined ? undefined : await loadPolicy(request);
  // Scores are the same under every policy, so a new one borrows the histograms of any other.
  const lender = policy ?? (await visiblePolicies(request))[0];
  const rows = lender
    ? await loadDistribution(request, lender.id)
    : (await visibleCategories(request)).map(({ slug }) => ({
        category: slug,
        threshold: null,
        buckets: [],
      }));
  const offered = (await visibleFeeds(request))
    .filter(({ action }) => action === 'block')
    .map(({ name }) => name);
  const feeds = [...new Set([...offered, ...(policy?.feeds ?? [])])];
  return { policy, rows, feeds, mayPreview: request.person.can('policies.read') };
}

function initial({ policy, rows }: EditorData): Values {
  const { thresholds, ...fields } = policy ?? {
    include_manual_blocks: true,
    min_reporters: 1,
    ipv6_prefix: 128,
  };
  const levels = rows.map(({ category, threshold }) => [fieldOf(category), policy ? threshold : 1] as const);
  return { ...fields, ...Object.fromEntries(levels) };
}

function readPolicy(form: Input, { rows }: EditorData): Schemas['PolicyInput'] {
  const thresholds = rows.flatMap(({ category }) => {
    const threshold = form.optionalNumber(fieldOf(category));
    if (threshold === undefined) return [];
    if (threshold <= 0) throw new InputError({ [fieldOf(category)]: 'must be above 0, or empty' });
    return [[category, threshold] as const];
  });
  return {
    name: form.required('name'),
    description: form.text('description'),
    thresholds: Object.fromEntries(thresholds),
    feeds: form.all('feeds'),
    include_manual_blocks: form.has('include_manual_blocks'),
    include_private: form.has('include_private'),
    include_protected: form.has('include_protected'),
    min_reporters: form.number('min_reporters'),
    ipv6_prefix: form.number('ipv6_prefix'),
  };
}

/** Whoever may preview saves only the exact values that were previewed, and is otherwise shown their preview. */
async function submit(request: PageRequest, editing: EditorData): Promise<Outcome> {
  const { api, form } = request;
  const body = readPolicy(form, editing);
  const stamp = createHash('sha256').update(JSON.stringify(body)).digest('hex');
  const saving = form.text('intent') === 'save';
  if (editing.mayPreview && (!saving || form.text('previewed') !== stamp)) {
    const draft = { ...body, policy_id: editing.policy?.id };
    const preview = await unwrap(api.POST('/api/v1/admin/policies/preview', { body: draft }));
    return show(editing, { values: form }, { preview, stamp, changedSince: saving });
  }
  const { id, name } = editing.policy
    ? await unwrap(api.PATCH('/api/v1/admin/policies/{id}', { ...idParams(request), body }))
    : await unwrap(api.POST('/api/v1/admin/policies', { body }));
  return redirect(`${POLICIES.path}/${id}`, `Saved ${name}.`);
}

function show(
  { policy, rows, feeds, mayPreview }: EditorData,
  state: FormState,
  previewed?: PreviewResult,
): PageOutcome {
  const title = policy ? `Edit ${policy.name}` : 'Add a policy';
  const parent = policy ? { path: `${POLICIES.path}/${policy.id}`, label: policy.name } : POLICIES;
  const previewLabel = previewed ? 'Preview again' : 'Preview changes';
  const typed = (category: string): number | null => {
    const threshold = Number(state.values.text(fieldOf(category)));
    return threshold > 0 && Number.isFinite(threshold) ? threshold : null;
  };
  return page(
    title,
    <>
      <PageHeader
        title={title}
        parent={parent}
        lead={
          mayPreview
            ? 'You see what would be added and removed before anything is saved.'
            : 'This is saved without a preview, which needs the right to read every policy.'
        }
      />
      <Form state={state}>
        {previewed?.changedSince && (
          <Callout tone="warn">The policy changed after its preview. This is the new preview.</Callout>
        )}
        {previewed && <Preview preview={previewed.preview} />}
        {previewed && <input type="hidden" name="previewed" value={previewed.stamp} />}
        <Card>
          <div class="fields">
            <TextField name="name" label="Name" required />
            <TextField name="description" label="Description" />
          </div>
        </Card>
        <div class="columns main-side top">
          <Thresholds
            rows={rows.map((row) => ({ ...row, threshold: typed(row.category) }))}
            lead="A fresh report usually weighs 1. An empty threshold lists nothing."
            beside={({ category }) => <NumberField name={fieldOf(category)} label={category} />}
          />
          <Rules feeds={feeds} />
        </div>
        <Buttons label={mayPreview ? previewLabel : 'Save policy'} cancel={parent.path} />
      </Form>
    </>,
  );
}

function Rules({ feeds }: { feeds: string[] }): VNode {
  return (
    <Card title="The list">
      <NumberField
        name="min_reporters"
        label="Quorum"
        hint="How many distinct reporters must agree."
        required
      />
      <NumberField
        name="ipv6_prefix"
        label="IPv6 prefix"
        hint="Scores add up per prefix, 48 to 128. 64 catches one that hops within its network."
        required
      />
      <Checkbox name="include_manual_blocks" label="Include manual blocks" />
      <Checkbox
        name="include_private"
        label="List private ranges"
        hint="Loopback and link-local never are."
      />
      <Checkbox
        name="include_protected"
        label="List protected addresses"
        hint="Lets scores and feeds list public DNS resolvers, root servers and Cloudflare's proxies."
      />
      {feeds.length > 0 && (
        <Choices
          many
          name="feeds"
          label="Feeds"
          options={feeds.map((name) => ({ value: name, label: name }))}
        />
      )}
    </Card>
  );
}

export const policyFormRoutes: Route[] = ['/app/policies/new', '/app/policies/:id/edit'].flatMap((path) =>
  formRoutes({
    path,
    needs: 'policies.write',
    load,
    initial,
    submit,
    show: (editing, state) => show(editing, state),
  }),
);
