import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import { LoginFile } from '#src/cli/login-file.js';
import { SavedLogin, loginFrom } from '#src/cli/saved-login.js';
import { unwrap } from '#src/client/client.js';
import { HOUR } from '#src/platform/time/clock.js';
import { cleanUp, scratchDir } from '../../support/cleanup.js';
import { cliOutput, runCli, spawnCli } from '../../support/cli.js';
import { Delegation } from '../../support/delegation.js';
import { eventually } from '../../support/http.js';
import { Visitor } from '../../support/ui.js';

describe('the saved login', () => {
  let site, app, person, env, folder, file;

  before(async () => {
    site = await Delegation.start({ keep: true });
    app = site.app;
    person = await site.addPerson('operator');
  });

  beforeEach(() => {
    env = { XDG_CONFIG_HOME: scratchDir() };
    folder = join(env.XDG_CONFIG_HOME, 'irdb');
    file = new LoginFile(folder);
  });

  async function save(fields) {
    const login = { ...loginFrom(app.url, await site.logIn(person)), ...fields };
    await file.locked(() => file.write(login));
    return login;
  }

  /** A server that is not the login's, and notes what it is sent. */
  async function otherServer() {
    const seen = [];
    const server = createServer((request, response) => {
      seen.push(request.url);
      response.writeHead(503).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    cleanUp(() => server.close().closeAllConnections());
    return { seen, url: `http://127.0.0.1:${server.address().port}` };
  }

  const me = (api) => unwrap(api.GET('/api/v1/admin/me'));
  const failure = (promise) =>
    promise.then(
      () => expect.fail('It should have failed'),
      (error) => error.message,
    );

  it('is made by irdb login for its owner alone, replaces the last, and is ended by irdb logout', async () => {
    const earlier = await save();
    const run = spawnCli(['login', app.url, '--no-browser'], env);
    const start = await eventually(() => /(http\S+)\n/.exec(run.stderr)[1]);
    const page = await new Visitor(start).signInAs(person.subject, { start });
    expect(page.text).to.include('You can close this tab');
    const { code, stdout, stderr } = await run.ended;
    expect(code, stderr).to.equal(0);
    expect(stdout).to.include(`Signed in as ${person.subject}`).and.include('operator');
    expect(stdout + stderr).to.not.match(/irdb_(usr|ref)_/);
    expect(statSync(file.path).mode & 0o777).to.equal(0o600);
    expect(statSync(folder).mode & 0o777).to.equal(0o700);
    await app.as(earlier.access_token).get('/api/v1/admin/me').expect(401);

    const { access_token } = file.read();
    await cliOutput(['import', '--as=allowlist'], env, { input: '198.51.100.1\n' });
    expect((await app.admin.get('/api/v1/admin/allowlist')).body.items[0].value).to.equal('198.51.100.1');
    expect(await cliOutput(['logout'], env)).to.equal(`Signed out of ${app.url}`);
    expect(existsSync(file.path)).to.equal(false);
    await app.as(access_token).get('/api/v1/admin/me').expect(401);
    expect((await runCli(['whoami'], env)).stderr).to.include('irdb login');
  });

  it('is not made when the person cancels in the browser that it opened', async () => {
    const BROWSER = join(env.XDG_CONFIG_HOME, 'browser');
    writeFileSync(BROWSER, '#!/bin/sh\necho "$1" > "$0.url"\n', { mode: 0o700 });
    const run = spawnCli(['login'], { ...env, BROWSER, IRDB_URL: app.url });
    const start = await eventually(() => /^(\S+)\n/.exec(readFileSync(`${BROWSER}.url`, 'utf8'))[1]);
    await new Visitor(start).signInAs('', { start });
    expect(await run.ended).to.include({ code: 1, stdout: '' });
    expect(run.stderr).to.include('access_denied');
    expect(existsSync(file.path)).to.equal(false);
  });

  it('is refreshed once when several commands find it stale at once', async () => {
    await save({ expires_at: 0 });
    const count = async () => (await app.db.knex('oauth_refresh_tokens')).length;
    const before = await count();
    const outputs = await Promise.all([1, 2, 3].map(() => cliOutput(['whoami', '--json'], env)));
    for (const output of outputs) expect(JSON.parse(output)).to.include({ user_id: person.id });
    expect(await count()).to.equal(before + 1);

    file.write({ ...file.read(), expires_at: 0 });
    await Promise.all(Array.from({ length: 20 }, () => me(new SavedLogin(file, app.url).connect())));
    expect(await count()).to.equal(before + 2);
    expect(statSync(file.path).mode & 0o777).to.equal(0o600);
  });

  it('is not held up by a command that was killed while it refreshed', async () => {
    await save({ expires_at: 0 });
    const script = `const { LoginFile } = await import(process.argv[1]);
      await new LoginFile(process.argv[2]).locked(() => new Promise((end) => (console.log(), setTimeout(end, 60000))));`;
    const module = import.meta.resolve('#src/cli/login-file.js');
    const holder = spawn(process.execPath, ['--input-type=module', '-e', script, module, folder]);
    cleanUp(() => holder.kill('SIGKILL'));
    await once(holder.stdout, 'data');
    const waiting = me(new SavedLogin(file, app.url).connect());
    holder.kill('SIGKILL');
    expect(await waiting).to.include({ user_id: person.id });
  });

  it('keeps a long-running command signed in, and tells it when the login has ended', async () => {
    await save();
    const api = new SavedLogin(file, app.url).connect();
    for (const value of ['192.0.2.1', '192.0.2.2']) {
      file.write({ ...file.read(), expires_at: 0 });
      await unwrap(api.POST('/api/v1/admin/manual-blocks', { body: { value } }));
    }
    app.clock.advance(HOUR);
    expect(await me(api)).to.include({ user_id: person.id });
    await site.form('revoke', { token: file.read().refresh_token }).expect(200);
    expect(await failure(me(api))).to.include('The saved login has ended. Run irdb login');
  });

  it('is never sent to another server, and gives way to IRDB_TOKEN', async () => {
    const other = await otherServer();
    const login = await save();
    const { code, stderr } = await runCli(['whoami'], { ...env, IRDB_URL: other.url });
    expect(code).to.equal(1);
    expect(stderr).to.include('The saved login is for');

    const api = new SavedLogin(file, app.url).connect();
    file.write({ ...login, server: other.url });
    expect(await failure(me(api))).to.include('The saved login is for');
    const withToken = { ...env, IRDB_TOKEN: app.adminToken, API_PORT: new URL(app.url).port };
    expect(JSON.parse(await cliOutput(['whoami', '--json'], withToken)).source).to.equal('admin-token');
    expect(other.seen).to.eql([]);
  });

  it('is kept when its server cannot refresh or revoke it, unless logout is forced', async () => {
    const { url } = await otherServer();
    const login = await save({ server: url, expires_at: 0 });
    expect(await failure(me(new SavedLogin(file, url).connect()))).to.include('503');
    expect((await runCli(['logout'], env)).code).to.equal(1);
    expect(file.read()).to.eql(login);
    await cliOutput(['logout', '--force'], env);
    expect(file.read()).to.equal(undefined);
  });

  it('is read as an editor may save it, and is named but not quoted when it is damaged', async () => {
    const login = await save();
    const text = readFileSync(file.path, 'utf8');
    writeFileSync(file.path, `\ufeff${text.replaceAll('\n', '\r\n')}`);
    expect(file.read()).to.eql(login);
    for (const damaged of [text.slice(0, -20), '', 'null', '{}']) {
      writeFileSync(file.path, damaged);
      expect(() => file.read()).to.throw(`${file.path} is damaged. Run irdb login again.`);
    }
  });
});
