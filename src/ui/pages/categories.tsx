import type { VNode } from 'preact';
import { unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { DecayChart, decayHorizon, decayInWords } from '../charts/decay.js';
import { Checkbox, Choices, NumberField, TextField } from '../components/fields.js';
import { formPage } from '../components/form-page.js';
import { AddLink, Badge, Card, Empty, PageHeader, RowLink } from '../components/parts.js';
import { confirmRoutes } from '../http/confirm-routes.js';
import { formRoutes } from '../http/form-routes.js';
import type { Input } from '../http/input.js';
import { type Outcome, type PageRequest, type Route, get, idParams, page, redirect } from '../http/route.js';
import { visibleCategories } from './names.js';

const parent = { path: '/app/categories', label: 'Categories' };

async function listCategories(request: PageRequest): Promise<Outcome> {
  const categories = await visibleCategories(request);
  const days = decayHorizon(categories, request.cutoffDays);
  const mayWrite = request.person.can('categories.write');
  return page(
    parent.label,
    <>
      <PageHeader
        title={parent.label}
        lead="Kinds of abuse. Each has its own score, and its own pace at which reports fade."
      >
        {mayWrite && <AddLink href="/app/categories/new">Add a category</AddLink>}
      </PageHeader>
      {categories.length === 0 && (
        <Card>
          <Empty icon="category" title="No categories">
            Reports are refused until there is one.
          </Empty>
        </Card>
      )}
      <div class="columns tiled">
        {categories.map((category) => (
          <Card
            title={category.name}
            lead={
              <>
                <code>{category.slug}</code> · {decayInWords(category)}{' '}
                {!category.is_active && <Badge tone="warn">Inactive</Badge>}
              </>
            }
            aside={
              mayWrite && <RowLink href={`${parent.path}/${category.id}`} label="Edit" of={category.name} />
            }
          >
            <DecayChart decay={category} days={days} />
            <p class="hint">{category.description}</p>
          </Card>
        ))}
      </div>
    </>,
  );
}

function CategoryFields(): VNode {
  return (
    <>
      <div class="fields">
        <TextField
          name="slug"
          label="Slug"
          hint="What reporters send: a to z, digits, _ and -."
          required
          mono
        />
        <TextField name="name" label="Name" hint="For people. The slug if empty." />
      </div>
      <TextField name="description" label="Description" />
      <Choices
        name="decay_function"
        label="How reports fade"
        options={[
          { value: 'exponential', label: 'Exponential', hint: 'Halves again and again.' },
          { value: 'linear', label: 'Linear', hint: 'Falls evenly to 0.' },
        ]}
      />
      <NumberField name="decay_param" label="Days" hint="The half-life, or the time to reach 0." required />
      <Checkbox
        name="is_active"
        label="Active"
        hint="An inactive category takes no new reports. Its scores still count."
      />
    </>
  );
}

function readCategory(form: Input): Schemas['CategoryInput'] {
  const slug = form.required('slug');
  return {
    slug,
    name: form.optional('name') ?? slug,
    description: form.text('description'),
    decay_function: form.choice('decay_function', ['exponential', 'linear']),
    decay_param: form.number('decay_param'),
    is_active: form.has('is_active'),
  };
}

function loadCategory(request: PageRequest): Promise<Schemas['Category']> {
  return unwrap(request.api.GET('/api/v1/admin/categories/{id}', idParams(request)));
}

export const categoryRoutes: Route[] = [
  get(parent.path, 'categories.read', listCategories),
  ...formRoutes({
    path: '/app/categories/new',
    needs: 'categories.write',
    load: () => undefined,
    initial: () => ({ decay_function: 'exponential', decay_param: 14, is_active: true }),
    show: (_, state) =>
      formPage({ title: 'Add a category', parent, button: 'Add category', state }, <CategoryFields />),
    async submit({ api, form }) {
      const { name } = await unwrap(api.POST('/api/v1/admin/categories', { body: readCategory(form) }));
      return redirect(parent.path, `Added ${name}. It lists nothing until a policy gives it a threshold.`);
    },
  }),
  ...formRoutes({
    path: '/app/categories/:id',
    needs: 'categories.write',
    load: loadCategory,
    initial: (category) => category,
    show(category, state, { cutoffDays }) {
      const aside = (
        <Card title="As it is saved" lead={decayInWords(category)}>
          <DecayChart decay={category} days={decayHorizon([category], cutoffDays)} />
        </Card>
      );
      const lead = 'A new decay rescores every address in this category.';
      const deletePath = `${parent.path}/${category.id}/delete`;
      return formPage(
        { title: category.name, lead, parent, button: 'Save', state, aside, deletePath },
        <CategoryFields />,
      );
    },
    async submit(request) {
      const body = readCategory(request.form);
      const { name } = await unwrap(
        request.api.PATCH('/api/v1/admin/categories/{id}', { ...idParams(request), body }),
      );
      return redirect(parent.path, `Saved ${name}.`);
    },
  }),
  ...confirmRoutes({
    path: '/app/categories/:id/delete',
    needs: 'categories.write',
    load: loadCategory,
    ask: ({ name }) => ({
      title: `Delete the category ${name}?`,
      text: 'Reports in it will be refused. A category that has reports, or a threshold in a policy, cannot be deleted.',
      button: 'Delete category',
      back: parent.path,
    }),
    async submit(request, { name }) {
      await unwrap(request.api.DELETE('/api/v1/admin/categories/{id}', idParams(request)));
      return redirect(parent.path, `Deleted ${name}.`);
    },
  }),
];
