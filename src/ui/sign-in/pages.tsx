import type { VNode } from 'preact';
import { TextField } from '../components/fields.js';
import { Form, type FormState } from '../components/form.js';
import { Callout } from '../components/parts.js';

interface LoginProps {
  state: FormState;
  returnTo: string | undefined;
  local: boolean;
  oidc: boolean;
}

export function LoginPage({ state, returnTo, local, oidc }: LoginProps): VNode {
  const query = returnTo ? `?return_to=${encodeURIComponent(returnTo)}` : '';
  const retrying = state.values.text('username') !== '';
  return (
    <>
      <h1>Sign in</h1>
      {state.problem && <Callout tone="bad">{state.problem}</Callout>}
      {oidc && (
        <a class="button primary wide" href={`/login/oidc${query}`}>
          Sign in with single sign-on
        </a>
      )}
      {oidc && local && <p class="divider">or with a password</p>}
      {local && (
        <Form action="/login/local" state={{ values: state.values }}>
          {returnTo && <input type="hidden" name="return_to" value={returnTo} />}
          <TextField
            name="username"
            label="User name"
            autocomplete="username"
            required
            autofocus={!oidc && !retrying}
          />
          <TextField
            name="password"
            label="Password"
            type="password"
            autocomplete="current-password"
            required
            autofocus={retrying}
          />
          <button class={oidc ? 'wide' : 'primary wide'}>Sign in</button>
          <details class="quiet">
            <summary>Where is the password?</summary>
            <p>
              The first start writes the local admin's to <code>initial-admin-password</code> in the data
              folder. To set another, run <code>irdb auth:set-password</code> on the server. Anybody else can
              ask an admin for a new link.
            </p>
          </details>
        </Form>
      )}
      {!local && !oidc && (
        <Callout tone="warn">
          No way to sign in is turned on. Set <code>LOCAL_ADMIN_ENABLED</code> or <code>OIDC_ENABLED</code> to
          true.
        </Callout>
      )}
    </>
  );
}

export function NoAccessPage(): VNode {
  return (
    <>
      <h1>No access</h1>
      <p>
        Your account has no permission in IRDB, so you are not signed in. Ask an admin to give you a role, or
        to map one of your groups to one.
      </p>
      <a class="button wide" href="/login">
        Back to sign-in
      </a>
    </>
  );
}
