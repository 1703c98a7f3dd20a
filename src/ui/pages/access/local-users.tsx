import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { MINUTE } from '../../../platform/time/clock.js';
import { SelectField, TextField } from '../../components/fields.js';
import { formPage } from '../../components/form-page.js';
import { ButtonLink, Callout, Card, Copyable, PageHeader } from '../../components/parts.js';
import { When } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import {
  type Outcome,
  type PageRequest,
  type Route,
  get,
  idParams,
  page,
  redirect,
} from '../../http/route.js';
import type { Slot } from '../../sessions/session-storage.js';
import { roleOptions } from '../names.js';

export const USERS = { path: '/app/users', label: 'Users' };
const ISSUED: Slot<Schemas['AccountWithLink']> = { name: 'issued:password-link' };

export function loadUser(request: PageRequest): Promise<Schemas['Account']> {
  return unwrap(request.api.GET('/api/v1/admin/users/{id}', idParams(request)));
}

async function handOver({ session }: PageRequest, user: Schemas['AccountWithLink']): Promise<Outcome> {
  await session.storage.write(ISSUED, user, 5 * MINUTE);
  return redirect('/app/users/link');
}

async function showLink({ session, url, person }: PageRequest): Promise<Outcome> {
  const user = await session.storage.take(ISSUED);
  if (!user) return redirect(USERS.path);
  // The API guesses where the UI is. This browser knows.
  const { pathname, search } = new URL(user.password_url);
  const title = `The link for ${user.display_name}`;
  return page(
    title,
    <>
      <PageHeader title={title} parent={USERS}>
        {person.can('users.read') && <ButtonLink href={`${USERS.path}/${user.id}`}>Done</ButtonLink>}
      </PageHeader>
      <Card narrow>
        <Callout tone="warn">
          It is shown only this once. Whoever has it can set the password, so send it privately.
        </Callout>
        <Copyable label="Password link" text={url.origin + pathname + search} />
        <p>
          It works once, and expires <When time={user.password_url_expires_at} />. They then sign in as{' '}
          <strong>{user.username}</strong>.
        </p>
      </Card>
    </>,
  );
}

export const localUserRoutes: Route[] = [
  get('/app/users/link', 'users.write', showLink),
  ...formRoutes({
    path: '/app/users/new',
    needs: 'users.write',
    load: (request) => (request.person.can('auth.role.assign') ? roleOptions(request) : []),
    initial: () => ({ role: 'viewer' }),
    show: (roles, state) =>
      formPage(
        {
          title: 'Add a local user',
          lead: 'You get a link on which they choose their password.',
          parent: USERS,
          button: 'Add user',
          state,
        },
        <>
          <div class="fields">
            <TextField name="username" label="User name" hint="What they sign in with." required />
            {roles.length > 0 && <SelectField name="role" label="Role" options={roles} />}
          </div>
          <div class="fields">
            <TextField name="display_name" label="Full name" />
            <TextField name="email" label="Email" hint="Nothing is sent to it." />
          </div>
        </>,
      ),
    async submit(request) {
      const { api, form } = request;
      const body = {
        username: form.required('username'),
        display_name: form.optional('display_name'),
        email: form.optional('email'),
        role: form.optional('role'),
      };
      return handOver(request, await unwrap(api.POST('/api/v1/admin/users', { body })));
    },
  }),
  ...confirmRoutes({
    path: '/app/users/:id/password-link',
    needs: 'users.write',
    load: loadUser,
    ask: ({ id, display_name }) => ({
      title: `Make a new password link for ${display_name}?`,
      text: 'Any earlier link stops working. Their password works until they use the new one.',
      button: 'Make link',
      back: `${USERS.path}/${id}`,
    }),
    submit: async (request) =>
      handOver(
        request,
        await unwrap(request.api.POST('/api/v1/admin/users/{id}/password-link', idParams(request))),
      ),
  }),
];
