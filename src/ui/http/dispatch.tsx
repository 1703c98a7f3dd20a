import { randomUUID } from 'node:crypto';
import type { Context } from 'koa';
import { renderToString } from 'preact-render-to-string';
import { clientAddress } from '../../platform/http/peer.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, MINUTE } from '../../platform/time/clock.js';
import { FailurePage } from '../components/failure-page.js';
import { Document } from '../components/layout.js';
import { CurrentPage, type NavigationGroup } from '../components/page-context.js';
import type { Person } from '../person.js';
import { cookieHeader, cookieName } from '../sessions/cookie.js';
import type { Slot } from '../sessions/session-storage.js';
import { Session } from '../sessions/session.js';
import type { Store } from '../sessions/store.js';
import type { AuthResult, Authenticator } from '../sign-in/authenticator.js';
import type { Assets } from './assets.js';
import { explainFailure } from './failures.js';
import { Input } from './input.js';
import { contentSecurityPolicy, isRead } from './middleware.js';
import { ANONYMOUS_FORM_BYTES, FORM_BYTES, readForm, readWithoutFile, withUpload } from './read-form.js';
import {
  type Notice,
  type Outcome,
  type PageOutcome,
  type PrivateRoute,
  type PublicPageRequest,
  Refusal,
  type Route,
  notAllowed,
  page,
  redirect,
} from './route.js';
import { HOME, browserUrl } from './urls.js';

export interface DispatchDependencies {
  settings: Settings;
  log: Logger;
  clock: Clock;
  store: Store;
  authenticator: Authenticator;
  assets: Assets;
  navigation: NavigationGroup[];
  /** Where other machines reach the API, for a browser that is at `url`. */
  publicApiUrl: (url: URL) => string;
}

const NOTICES: Slot<Notice[]> = { name: 'notices' };

/** One request's way through a route: session, CSRF, sign-in, permission, handler, answer. */
export class Dispatch {
  private readonly request: PublicPageRequest;
  private person: Person | undefined;
  private notices: Notice[] = [];

  constructor(
    private readonly deps: DispatchDependencies,
    private readonly ctx: Context,
    params: PublicPageRequest['params'],
  ) {
    const { settings, clock } = deps;
    const url = browserUrl(ctx, settings);
    this.request = {
      url,
      params,
      query: new Input(url.searchParams),
      form: new Input(),
      session: new Session(deps, ctx.cookies.get(cookieName(url))),
      address: clientAddress(ctx.req, settings.TRUSTED_PROXIES),
      now: clock.now(),
    };
  }

  async run(route: Route): Promise<void> {
    const { session, url } = this.request;
    try {
      await session.load();
      const outcome = await (isRead(this.ctx) ? this.handle(route) : this.handleWrite(route));
      if (outcome.kind === 'page' && session.hasCookie)
        this.notices = (await session.storage.take(NOTICES)) ?? [];
      if (outcome.kind === 'redirect' && outcome.notices.length > 0) {
        await session.storage.write(NOTICES, outcome.notices, MINUTE);
      }
      this.send(outcome);
    } catch (error) {
      this.send(this.failurePage(error, route));
    }
    if (session.newCookie !== undefined) this.ctx.set('Set-Cookie', cookieHeader(url, session.newCookie));
  }

  private async handleWrite(route: Route): Promise<Outcome> {
    const { ctx, request } = this;
    const site = ctx.headers['sec-fetch-site'];
    if (site !== undefined && site !== 'same-origin') {
      throw new Refusal(403, 'Refused', 'This request came from another site. Nothing was changed.');
    }
    if (route.needs !== 'nothing' && !request.session.identity) return this.toLogin();

    const accept = (form: Input): void => {
      if (!request.session.acceptsCsrfToken(form.optional('csrf_token') ?? ctx.get('X-CSRF-Token'))) {
        const text =
          'Its CSRF token is missing or out of date, so nothing was changed. Reload the page and try again.';
        throw new Refusal(403, 'This form has expired', text);
      }
      request.form = form;
    };
    if (route.needs !== 'nothing' && route.takesFile) {
      // The file is written to disk only once the person is known to have the permission. If an outage prevents
      // that check, only the text fields are read, so that the failure page can offer to send them again.
      const auth = await this.deps.authenticator
        .authenticate(request.session)
        .catch(async (error: unknown) => {
          accept(await readWithoutFile(ctx.req));
          throw error;
        });
      return this.asPerson(route, auth, (handle) =>
        withUpload(ctx.req, this.deps.settings.DATA_DIR, (form) => (accept(form), handle())),
      );
    }
    accept(await readForm(ctx.req, request.session.identity ? FORM_BYTES : ANONYMOUS_FORM_BYTES));
    return this.handle(route);
  }

  private async handle(route: Route): Promise<Outcome> {
    if (route.needs === 'nothing') return route.handle(this.request);
    return this.asPerson(route, await this.deps.authenticator.authenticate(this.request.session), (handle) =>
      handle(),
    );
  }

  private async asPerson(
    route: PrivateRoute,
    auth: AuthResult,
    around: (handle: () => Promise<Outcome>) => Promise<Outcome>,
  ): Promise<Outcome> {
    if (auth.verdict === 'no-access') return redirect('/no-access', ...auth.notices);
    if (auth.verdict === 'signed-out') return this.toLogin(auth.notices);
    const { person, api } = auth;
    this.person = person;
    const { id } = this.request.params;
    const recordId = id === undefined ? undefined : Number(id);
    if (route.needs !== 'sign-in' && !person.mayOpen(route.needs, recordId)) throw notAllowed(route.needs);
    const apiUrl = this.deps.publicApiUrl(this.request.url);
    const cutoffDays = this.deps.settings.SCORE_REPORT_HARD_CUTOFF_DAYS;
    return around(async () => route.handle({ ...this.request, person, api, apiUrl, cutoffDays }));
  }

  private toLogin(notices: Notice[] = []): Outcome {
    const { url } = this.request;
    const cameFrom = isRead(this.ctx) ? url : URL.parse(this.ctx.get('Referer'));
    const back = cameFrom?.origin === url.origin ? cameFrom.pathname + cameFrom.search : HOME;
    return redirect(back === HOME ? '/login' : `/login?return_to=${encodeURIComponent(back)}`, ...notices);
  }

  private failurePage(error: unknown, route: Route): PageOutcome {
    const facts = { err: error, request_id: randomUUID(), route: route.path };
    this.ctx.set('X-Request-Id', facts.request_id);
    const known = explainFailure(error);
    if (!known) this.deps.log.error(facts, 'A page failed');
    else if (known.status >= 500) this.deps.log.warn(facts, known.title);
    const failure = known ?? new Refusal(500, 'Something went wrong', "The cause is in the server's log.");
    const { form } = this.request;
    // A password is never written into a page.
    const typed =
      route.needs !== 'nothing' && form.fields.size > 0 && !form.has('password') ? form : undefined;
    const body = <FailurePage failure={failure} typed={typed} repeatable={isRead(this.ctx)} />;
    return page(failure.title, body, { status: failure.status });
  }

  private send(outcome: Outcome): void {
    const { ctx } = this;
    switch (outcome.kind) {
      case 'redirect':
        ctx.status = isRead(ctx) ? 302 : 303;
        return ctx.redirect(outcome.to);
      case 'json':
        ctx.body = outcome.body;
        return;
      case 'download':
        ctx.attachment(outcome.name);
        ctx.type = outcome.type;
        ctx.body = outcome.body;
        return;
      case 'page':
        ctx.body = this.render(outcome);
        ctx.status = outcome.status ?? 200;
        ctx.set({
          ...outcome.headers,
          'Content-Security-Policy': contentSecurityPolicy(outcome.formTargets),
        });
    }
  }

  private render({ title, body }: PageOutcome): string {
    const { assets, navigation } = this.deps;
    const { url, now, session } = this.request;
    const { person, notices } = this;
    const context = {
      url,
      now,
      person,
      notices,
      assets,
      navigation,
      csrfToken: () => session.storage.csrfToken,
    };
    return `<!doctype html>${renderToString(
      <CurrentPage.Provider value={context}>
        <Document title={title}>{body}</Document>
      </CurrentPage.Provider>,
    )}`;
  }
}
