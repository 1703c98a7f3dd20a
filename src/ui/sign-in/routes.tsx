import type { Logger } from '../../platform/logging/logger.js';
import { LoginRefused } from '../../platform/oidc/claims.js';
import { ProviderDown } from '../../platform/oidc/failures.js';
import {
  OfflineAccessRefused,
  type OidcProvider,
  type PendingLogin,
} from '../../platform/oidc/oidc-provider.js';
import type { Settings } from '../../platform/settings/settings.js';
import { MINUTE } from '../../platform/time/clock.js';
import { explainFailure } from '../http/failures.js';
import { Input } from '../http/input.js';
import {
  type Outcome,
  type PageOutcome,
  type PublicPageRequest,
  Refusal,
  type Route,
  page,
  redirect,
} from '../http/route.js';
import { HOME, localPath } from '../http/urls.js';
import type { Slot } from '../sessions/session-storage.js';
import type { AuthResult, Authenticator } from './authenticator.js';
import { LoginPage, NoAccessPage } from './pages.js';
import type { Passwords } from './passwords.js';
import { type SignInThrottle, Throttled } from './throttle.js';

interface Dependencies {
  settings: Settings;
  log: Logger;
  authenticator: Authenticator;
  passwords: Passwords;
  provider: OidcProvider | undefined;
  throttle: SignInThrottle;
}

/** A slot for each OIDC `state`, so that logins begun in several tabs all work. */
const pendingSlot = (state: string): Slot<PendingLogin & { returnTo: string }> => ({ name: `oidc:${state}` });

export function signInRoutes({
  settings,
  log,
  authenticator,
  passwords,
  provider,
  throttle,
}: Dependencies): Route[] {
  function loginPage({ form, query }: PublicPageRequest, problem?: string): PageOutcome {
    const returnTo = localPath(form.raw('return_to') || query.raw('return_to'));
    const state = { values: Input.of({ username: form.raw('username') }), problem };
    const ways = { local: passwords.inUse, oidc: provider !== undefined };
    return page('Sign in', <LoginPage state={state} returnTo={returnTo} {...ways} />);
  }

  /** A login that fails ends on the login page, with the reason. */
  function attempt(
    work: (request: PublicPageRequest) => Promise<Outcome>,
  ): (request: PublicPageRequest) => Promise<Outcome> {
    return (request) =>
      work(request).catch((error: unknown): Outcome => {
        if (error instanceof Throttled) {
          return {
            ...loginPage(request, error.message),
            status: 429,
            headers: { 'Retry-After': `${error.seconds}` },
          };
        }
        if (error instanceof LoginRefused) return { ...loginPage(request, error.message), status: 400 };
        if (error instanceof ProviderDown) return { ...loginPage(request, error.message), status: 503 };
        const failure = explainFailure(error);
        if (!failure) throw error;
        return { ...loginPage(request, `${failure.title}. ${failure.message}`), status: failure.status };
      });
  }

  function redirectAfterSignIn(auth: AuthResult, returnTo: string): Outcome {
    if (auth.verdict === 'admitted') return redirect(localPath(returnTo) ?? HOME);
    if (auth.verdict === 'no-access') return redirect('/no-access', ...auth.notices);
    throw new LoginRefused(auth.notices.map(({ text }) => text).join(' '));
  }

  async function signInLocally(request: PublicPageRequest): Promise<Outcome> {
    const { form, session, address } = request;
    if (!passwords.inUse) throw new Refusal(404, 'The local admin is off', 'See LOCAL_ADMIN_ENABLED.');
    const username = form.text('username');
    const proof = await throttle.attempt(address, username, () =>
      passwords.check(username, form.raw('password')),
    );
    if (proof === undefined) {
      // The user name is not logged: people sometimes type their password into that field.
      log.warn({ address }, 'A local sign-in failed');
      return { ...loginPage(request, 'The user name or the password is wrong.'), status: 401 };
    }
    return redirectAfterSignIn(await authenticator.signInLocally(session, proof), form.raw('return_to'));
  }

  function enabledProvider(): OidcProvider {
    if (!provider) throw new Refusal(404, 'Single sign-on is off', 'See OIDC_ENABLED.');
    return provider;
  }

  async function beginOidc(request: PublicPageRequest): Promise<Outcome> {
    await throttle.startOidc(request.address);
    return sendToProvider(request, localPath(request.query.raw('return_to')) ?? HOME, { refreshable: true });
  }

  async function sendToProvider(
    { url, session }: PublicPageRequest,
    returnTo: string,
    options: { refreshable: boolean },
  ): Promise<Outcome> {
    const redirectUri = settings.OIDC_REDIRECT_URI ?? `${url.origin}/oidc/callback`;
    const login = await enabledProvider().begin(redirectUri, options);
    await session.storage.write(
      pendingSlot(login.pending.state),
      { ...login.pending, returnTo },
      10 * MINUTE,
    );
    return redirect(login.url.href);
  }

  async function finishOidc(request: PublicPageRequest): Promise<Outcome> {
    const { query, session } = request;
    const oidc = enabledProvider();
    const pending = await session.storage.take(pendingSlot(query.raw('state')));
    if (!pending)
      throw new LoginRefused('This sign-in has expired, or was begun in another browser. Try again.');
    const tokens = await oidc.finish(pending, query.fields).catch((error: unknown) => {
      if (!(error instanceof OfflineAccessRefused)) throw error;
    });
    if (!tokens) return sendToProvider(request, pending.returnTo, { refreshable: false });
    return redirectAfterSignIn(
      await authenticator.signInThroughOidc(session, oidc, tokens),
      pending.returnTo,
    );
  }

  function showLogin(request: PublicPageRequest): Outcome {
    return request.session.identity
      ? redirect(localPath(request.query.raw('return_to')) ?? HOME)
      : loginPage(request);
  }

  async function signOut({ session }: PublicPageRequest): Promise<Outcome> {
    const wasSignedIn = session.identity !== undefined;
    await session.end();
    return wasSignedIn ? redirect('/login', 'You are signed out.') : redirect('/login');
  }

  const open = { method: 'GET', needs: 'nothing' } as const;
  return [
    {
      ...open,
      path: '/',
      handle: ({ session }: PublicPageRequest) => redirect(session.identity ? HOME : '/login'),
    },
    { ...open, path: '/login', handle: showLogin },
    { ...open, path: '/login/local', handle: () => redirect('/login') },
    { ...open, path: '/login/local', method: 'POST', handle: attempt(signInLocally) },
    { ...open, path: '/login/oidc', handle: attempt(beginOidc) },
    { ...open, path: '/oidc/callback', handle: attempt(finishOidc) },
    { ...open, path: '/logout', method: 'POST', handle: signOut },
    { ...open, path: '/no-access', handle: () => page('No access', <NoAccessPage />) },
  ];
}
