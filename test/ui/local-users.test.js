import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { createLogger } from '#src/platform/logging/logger.js';
import { addRole, audited } from '../access/team.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { PASSWORD, Visitor, addUi, adminOf, startAppWithUi } from '../support/ui.js';

const CHANGE = '/app/me/password';
const twice = (password) => ({ password, password_again: password });

describe('local users, in the UI', () => {
  let app, admin;
  before(async () => {
    app = await startAppWithUi({ keep: true });
    admin = await adminOf(app.ui);
  });

  const pathOf = (link) => new URL(link).pathname + new URL(link).search;
  async function signIn(username, password, ui = app.ui) {
    const visitor = new Visitor(ui.url);
    return Object.assign(visitor, { landed: await visitor.signIn(password, username) });
  }

  it('are added, choose a password once, sign in with their role, and change it', async () => {
    const shown = await admin.fill('/app/users/new', {
      username: 'Ada',
      email: 'ada@example.org',
      role: 'operator',
    });
    const [link] = /http\S+irdb_pwd_\w+/.exec(shown.words);
    expect((await admin.open(shown.url)).words).not.to.include('irdb_pwd');
    const guest = new Visitor(app.ui.url);
    expect((await guest.fill(link, twice('short'))).words).to.include('must have 8 to 1024');
    expect((await guest.fill(link, { password: PASSWORD, password_again: 'other' })).words).to.include(
      'differ',
    );
    expect((await guest.fill(link, twice(PASSWORD))).words).to.include('The password of ada is set');
    expect((await guest.submit(link, twice('of a thief'))).words).to.include('This link does not work');

    const ada = await signIn('ADA', PASSWORD);
    const elsewhere = await signIn('ada', PASSWORD);
    expect((await ada.get('/app/manual-blocks/new')).status).to.equal(200);
    expect((await ada.get('/app/users')).status).to.equal(403);
    const change = (current_password) => ada.fill(CHANGE, { current_password, ...twice('a new password') });
    expect((await change('a guess')).words).to.include('Current password is wrong');
    expect((await change(PASSWORD)).words).to.include('Your password is changed');
    expect((await elsewhere.open('/app/me')).words).to.include('The password has changed');
    expect((await signIn('ada', PASSWORD)).landed.status).to.equal(401);
    expect(await audited(app, { action: 'user.password_changed' })).to.have.length(1);

    const folder = join(app.env.DATA_DIR, 'user-passwords');
    const file = join(folder, readdirSync(folder)[0]);
    expect([statSync(file).mode & 0o777, readFileSync(file, 'utf8').includes(' $argon2id$')]).to.eql([
      0o600,
      true,
    ]);
  });

  it('are added on the host, need no local admin, and give nothing to a namesake in another database', async () => {
    const first = await cliOutput(['user:add', 'bo', '--quiet'], app.env);
    const second = await cliOutput(['user:reset-password', 'Bo'], app.env);
    const ui = await addUi(app, { LOCAL_ADMIN_ENABLED: 'false' });
    expect((await new Visitor(ui.url).get(pathOf(first))).status).to.equal(404);
    await new Visitor(ui.url).fill(pathOf(second), twice(PASSWORD));
    expect((await signIn('bo', PASSWORD, ui)).landed.url.pathname).to.equal('/app/dashboard');
    expect((await signIn('admin', PASSWORD, ui)).landed.status).to.equal(401);

    const other = await startApp();
    await other.create('users', { username: 'bo', role: 'admin' });
    const otherUi = await addUi(other, { DATA_DIR: app.env.DATA_DIR });
    expect((await signIn('bo', PASSWORD, otherUi)).landed.words).to.include(
      'The account of this password is gone',
    );
  });

  it('save the one policy that they were granted, without a preview, and cannot loosen it', async () => {
    const { id } = await app.create('policies', { name: 'own', thresholds: { spam: 2 }, min_reporters: 2 });
    const role = await addRole(
      app,
      ['policies.read', 'policies.write'].map((name) => [name, 'policy', id]),
    );
    const { password_url } = await app.create('users', { username: 'dee', role });
    await new Visitor(app.ui.url).fill(pathOf(password_url), twice(PASSWORD));
    const dee = await signIn('dee', PASSWORD);
    const path = `/app/policies/${id}/edit`;
    expect((await dee.get(path)).words)
      .to.include('Save policy')
      .and.not.include('Preview changes');
    expect((await dee.fill(path, { 'threshold.spam': '3' })).words).to.include('Saved own');
    expect((await dee.fill(path, { min_reporters: '1' })).status).to.equal(403);
    expect(await app.find('policies', 'own')).to.deep.include({ thresholds: { spam: 3 }, min_reporters: 2 });
  });

  it('are not taken over by a local admin of the same name', async () => {
    const { password_url } = await app.create('users', { username: 'cy', role: 'viewer' });
    await new Visitor(app.ui.url).fill(pathOf(password_url), twice('that of cy'));
    const warnings = [];
    const log = Object.assign(createLogger('silent'), { warn: (text) => warnings.push(text) });
    const ui = await addUi(app, { LOCAL_ADMIN_USERNAME: 'Cy' }, { log });
    expect(warnings.join()).to.include('LOCAL_ADMIN_USERNAME is the name of a local user');
    const { landed } = await signIn('Cy', PASSWORD, ui);
    expect(landed.words).to.include('LOCAL_ADMIN_USERNAME is the name of a local user');
    await app.admin.get('/api/v1/admin/users?username=cy').expect(200, /"has_signed_in":false/);
  });

  it('include the local admin, unless that password is a setting', async () => {
    expect((await admin.get(CHANGE)).words).to.include('LOCAL_ADMIN_PASSWORD_HASH');
    const ui = await addUi(app, { LOCAL_ADMIN_PASSWORD_HASH: '' });
    const { password: current_password } = ui.initialPassword;
    const own = await signIn('admin', current_password, ui);
    expect((await own.fill(CHANGE, { current_password, ...twice('chosen at last') })).words).to.include(
      'is changed',
    );
    expect(readdirSync(app.env.DATA_DIR)).not.to.include('initial-admin-password');

    await app.stop();
    const failed = await own.post(CHANGE, { current_password: 'chosen at last', ...twice('never shown') });
    expect([failed.status, /chosen at last|never shown/.test(failed.text)]).to.eql([503, false]);
  });
});
