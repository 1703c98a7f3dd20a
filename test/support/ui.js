import { hashSync } from '@node-rs/argon2';
import supertest from 'supertest';
import { createLogger } from '#src/platform/logging/logger.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { startUi } from '#src/ui/server.js';
import { SERVICE_TOKEN, startApp } from './app.js';
import { cleanUp } from './cleanup.js';
import { spawnCli } from './cli.js';
import { eventually } from './http.js';

export const PASSWORD = 'correct horse battery';
const CHEAP_HASH = hashSync(PASSWORD, { memoryCost: 64, timeCost: 1 });

/** A UI in this process for a running `startApp()`, with its settings, its data folder and its clock. */
export async function addUi(app, env = {}, { keep, log } = {}) {
  const settings = readSettings({ LOCAL_ADMIN_PASSWORD_HASH: CHEAP_HASH, ...app.env, ...env });
  const ui = await startUi({
    settings,
    log: log ?? createLogger(settings.LOG_LEVEL),
    clock: app.clock,
    apiUrl: app.url,
    serviceToken: settings.UI_SERVICE_TOKEN ?? SERVICE_TOKEN,
  });
  cleanUp(() => ui.stop(), { keep });
  return ui;
}

/** `startApp()` with a UI beside it, as `app.ui`. Pass `provider.env` for OIDC. */
export async function startAppWithUi(options = {}) {
  const app = await startApp(options);
  return Object.assign(app, { ui: await addUi(app, {}, options) });
}

/** The text of a page without its markup. */
export function textOf(html) {
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&' };
  return html
    .replace(/^.*<main\b[^>]*>/s, '')
    .replace(/<\/?(a|code|strong|time)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&(lt|gt|quot|amp);/g, (_, name) => entities[name])
    .replace(/\s+/g, ' ');
}

/** A browser without a browser: it keeps cookies, and sends the CSRF token of the last page. */
export class Visitor {
  cookies = new Map();
  csrfToken = undefined;

  constructor(url, headers = {}) {
    Object.assign(this, { url, headers });
  }

  /** Answers a supertest response, with `words` (its text), `location` and `url`. No redirect is followed. */
  async send(method, target, { headers, prepare = (request) => request } = {}) {
    const url = new URL(target, this.url);
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    const request = supertest(url.origin)[method](url.pathname + url.search);
    const response = await prepare(request.set({ ...(cookie && { cookie }), ...this.headers, ...headers }));
    for (const line of response.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const html = response.text ?? '';
    this.csrfToken = /name="csrf_token" value="([^"]+)"/.exec(html)?.[1] ?? this.csrfToken;
    return Object.assign(response, { url, words: textOf(html), location: response.headers.location });
  }

  get(target, headers) {
    return this.send('get', target, { headers });
  }

  /** A field that is undefined is left out, and an array is sent once for each item. */
  post(target, fields, headers) {
    const pairs = Object.entries({ csrf_token: this.csrfToken, ...fields }).flatMap(([name, value]) =>
      [value].flat().flatMap((one) => (one === undefined ? [] : [[name, one]])),
    );
    const prepare = (request) => request.type('form').send(new URLSearchParams(pairs).toString());
    return this.send('post', target, { headers, prepare });
  }

  upload(target, content, fields) {
    const prepare = (request) =>
      request
        .field({ csrf_token: this.csrfToken, ...fields })
        .attach('file', Buffer.from(content), 'list.txt');
    return this.send('post', target, { prepare });
  }

  /** Follows redirects to the end, or until `stopAt(url)` is true of the next one. */
  async follow(pending, stopAt = () => false) {
    let response = await pending;
    while (response.location && !stopAt(new URL(response.location, response.url))) {
      response = await this.get(new URL(response.location, response.url));
    }
    return response;
  }

  open(target) {
    return this.follow(this.get(target));
  }

  submit(target, fields) {
    return this.follow(this.post(target, fields));
  }

  /** Opens a form, changes these fields, and submits it. */
  async fill(target, changes) {
    const page = await this.get(target);
    if (page.status !== 200) throw new Error(`${target} answered ${page.status}: ${page.words}`);
    return this.submit(target, { ...fieldsOf(page), ...changes });
  }

  async signIn(password = PASSWORD, username = 'admin') {
    await this.get('/login');
    return this.submit('/login/local', { username, password });
  }

  /** Goes from `start` through the login page of `startProvider()`. */
  async signInAs(account, { start = '/login/oidc', stopAt } = {}) {
    const page = await this.follow(this.get(start), stopAt);
    if (!page.url.pathname.startsWith('/interaction/')) return page;
    return this.follow(this.post(page.url, { login: account }), stopAt);
  }
}

/** A visitor who is signed in as the local admin. */
export async function adminOf(ui) {
  const visitor = new Visitor(ui.url);
  await visitor.signIn();
  return visitor;
}

export function uiUrlIn(output) {
  return /its web UI at (\S+)/.exec(output)[1];
}

/** `irdb ui`, `irdb serve` or `irdb demo` as a process of its own. Its `url` is the UI's. */
export async function spawnUi(command, env, options) {
  const run = spawnCli([command], env, options);
  run.url = await Promise.race([
    eventually(() => uiUrlIn(run.stdout), 55_000),
    run.ended.then(({ code, stderr }) =>
      Promise.reject(new Error(`irdb ${command} exited ${code}: ${stderr}`)),
    ),
  ]);
  return run;
}

/** What a browser would send of the page's own form, left as it is. */
export function fieldsOf({ text }) {
  const unescape = (value) =>
    value.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&amp;', '&');
  const attribute = (tag, name) => unescape(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '');
  const main = text.slice(text.indexOf('<main'));
  const fields = {};
  for (const [tag] of main.matchAll(/<input [^>]*>/g)) {
    const unticked = /type="(checkbox|radio)"/.test(tag) && !/ checked/.test(tag);
    if (!unticked) (fields[attribute(tag, 'name')] ??= []).push(attribute(tag, 'value'));
  }
  for (const [select] of main.matchAll(/<select .*?<\/select>/g)) {
    const [option] = /<option[^>]* selected[^>]*>/.exec(select) ?? /<option[^>]*>/.exec(select);
    fields[attribute(select, 'name')] = attribute(option, 'value');
  }
  return fields;
}
