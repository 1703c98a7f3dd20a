import type { VNode } from 'preact';
import { ApiRefusal, unwrap } from '../../client/client.js';
import { PASSWORD_LINK_PATH } from '../../platform/local-users.js';
import { PASSWORD_LENGTHS, hasAllowedLength } from '../../platform/password-hash.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { TextField } from '../components/fields.js';
import { formPage } from '../components/form-page.js';
import { Form, type FormState } from '../components/form.js';
import { Callout, PageHeader } from '../components/parts.js';
import { formRoutes, orShowAgain } from '../http/form-routes.js';
import { type Input, InputError } from '../http/input.js';
import {
  type Outcome,
  type PageOutcome,
  type PageRequest,
  type PublicPageRequest,
  Refusal,
  type Route,
  page,
  redirect,
} from '../http/route.js';
import { CHANGE_PASSWORD } from '../http/urls.js';
import type { Authenticator } from './authenticator.js';
import type { Login, Passwords } from './passwords.js';
import { type SignInThrottle, Throttled } from './throttle.js';

interface Dependencies {
  settings: Settings;
  authenticator: Authenticator;
  passwords: Passwords;
  throttle: SignInThrottle;
}

const ME = { path: '/app/me', label: 'My identity' };

function NewPasswordFields(): VNode {
  const shared = { type: 'password', autocomplete: 'new-password', required: true } as const;
  return (
    <>
      <TextField name="password" label="New password" hint={`${PASSWORD_LENGTHS}.`} {...shared} />
      <TextField name="password_again" label="New password again" {...shared} />
    </>
  );
}

function readNewPassword(form: Input): string {
  const password = form.raw('password');
  if (!hasAllowedLength(password)) throw new InputError({ password: `must have ${PASSWORD_LENGTHS}` });
  if (password !== form.raw('password_again'))
    throw new InputError({ password_again: 'The two passwords differ.' });
  return password;
}

function linkPage({ username }: Login, state: FormState): PageOutcome {
  return page(
    'Choose your password',
    <>
      <h1>Choose your password</h1>
      <p>
        You will sign in as <strong>{username}</strong>.
      </p>
      <Form state={state}>
        <NewPasswordFields />
        <button class="primary wide">Set password</button>
      </Form>
    </>,
  );
}

/** Opening a link does not use it up, since mail and chat programs open links to preview them. */
export function passwordLinkRoutes({ authenticator, passwords }: Dependencies): Route[] {
  function callFor({ query }: PublicPageRequest, verb: 'check' | 'redeem'): Promise<Schemas['LocalAccount']> {
    const body = { token: query.text('token') };
    return unwrap(authenticator.service.POST(`/api/v1/auth/password-links/${verb}`, { body })).catch(
      (error: unknown) => {
        if (!(error instanceof ApiRefusal && error.status === 404)) throw error;
        const text = 'It has been used, has expired, or is cut short. Ask an admin for a new one.';
        throw new Refusal(404, 'This link does not work', text);
      },
    );
  }

  async function show(request: PublicPageRequest): Promise<Outcome> {
    return linkPage(await callFor(request, 'check'), { values: request.form });
  }

  async function submit(request: PublicPageRequest): Promise<Outcome> {
    const owner = await callFor(request, 'check');
    async function set(): Promise<Outcome> {
      await passwords.set(owner, readNewPassword(request.form), () => callFor(request, 'redeem'));
      return redirect('/login', `The password of ${owner.username} is set.`);
    }
    return orShowAgain(request.form, set, (state) => linkPage(owner, state));
  }

  return [
    { method: 'GET', path: PASSWORD_LINK_PATH, needs: 'nothing', handle: show },
    { method: 'POST', path: PASSWORD_LINK_PATH, needs: 'nothing', handle: submit },
  ];
}

function settingPage(): PageOutcome {
  return page(
    'Your password is a setting',
    <>
      <PageHeader title="Your password is a setting" parent={ME} />
      <Callout tone="info">
        To change it, put the output of <code>irdb auth:hash-password</code> in{' '}
        <code>LOCAL_ADMIN_PASSWORD_HASH</code>.
      </Callout>
    </>,
  );
}

export function changePasswordRoutes({
  settings,
  authenticator,
  passwords,
  throttle,
}: Dependencies): Route[] {
  const isSetting = ({ account_key }: Login): boolean =>
    account_key === undefined && settings.LOCAL_ADMIN_PASSWORD_HASH !== undefined;

  async function load({ session }: PageRequest): Promise<Login> {
    const proof = await authenticator.proofOf(session.identity);
    if (!proof) throw new Refusal(404, 'You have no password here', 'Change it where you sign in.');
    return proof.login;
  }

  /** Throttled as a sign-in is, or a stolen session could guess the password here. */
  async function requireCurrent({ address, form }: PageRequest, { username }: Login): Promise<void> {
    const proof = await throttle
      .attempt(address, username, () => passwords.check(username, form.raw('current_password')))
      .catch((error: unknown) => {
        throw error instanceof Throttled ? new Refusal(429, 'Too many attempts', error.message) : error;
      });
    if (!proof) throw new InputError({ current_password: 'is wrong' });
  }

  return formRoutes({
    path: CHANGE_PASSWORD,
    needs: 'sign-in',
    load,
    show: (login, state) =>
      isSetting(login)
        ? settingPage()
        : formPage(
            {
              title: 'Change your password',
              lead: 'This signs you out in every other browser.',
              parent: ME,
              button: 'Change password',
              state,
            },
            <>
              <TextField
                name="current_password"
                label="Current password"
                type="password"
                autocomplete="current-password"
                required
              />
              <NewPasswordFields />
            </>,
          ),
    async submit(request, login) {
      if (isSetting(login)) return { ...settingPage(), status: 409 };
      const { form, session } = request;
      const password = readNewPassword(form);
      await requireCurrent(request, login);
      const params = { path: { id: session.identity!.userId } };
      await passwords.set(login, password, () =>
        unwrap(authenticator.service.POST('/api/v1/auth/users/{id}/password-changes', { params })),
      );
      const proof = await passwords.proofOf(login.username);
      if (proof) await authenticator.signInLocally(session, proof);
      return redirect(ME.path, 'Your password is changed.');
    },
  });
}
