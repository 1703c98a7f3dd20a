import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { SERVICE_TOKEN } from '../support/app.js';
import { PASSWORD, Visitor, addUi, adminOf, startAppWithUi } from '../support/ui.js';

/** What PHP 8.2's password_hash() made of this password, with its defaults and with two threads. */
const PHP_PASSWORD = 'pässword from PHP';
const PHP_HASHES = [
  '$argon2id$v=19$m=65536,t=4,p=1$YVRDTzZ1bE16VzBsaDNFRQ$8azS0El3NCKgz6LLVBlylSY68pGO5e4GV46h+tdgjdk',
  '$argon2id$v=19$m=1024,t=2,p=2$dVREY0RDQlFvV1E4ZTJEbQ$wLN8y6ROTDBldPoqeo9Hs8T8QkUYgCfpXHt8fNM0u04',
];

async function attempt(ui, fields, headers) {
  const visitor = new Visitor(ui.url, headers);
  await visitor.get('/login');
  return visitor.post('/login/local', { username: 'admin', password: PASSWORD, ...fields });
}

describe('signing in as the local admin', () => {
  let app;
  before(async () => (app = await startAppWithUi({ keep: true })));

  it('answers 303 to the dashboard, as the one local user', async () => {
    expect(await attempt(app.ui)).to.include({ status: 303, location: '/app/dashboard' });
    const { body } = await app.admin.get('/api/v1/admin/users');
    expect(body.items).to.have.length(1);
    expect(body.items[0]).to.include({ display_name: 'admin', is_local: true, role: 'admin' });
  });

  it("takes PHP's hashes", async () => {
    for (const LOCAL_ADMIN_PASSWORD_HASH of PHP_HASHES) {
      const ui = await addUi(app, { LOCAL_ADMIN_PASSWORD_HASH });
      expect((await attempt(ui, { password: PHP_PASSWORD })).status).to.equal(303);
      expect((await attempt(ui)).status).to.equal(401);
    }
  });

  it('does not start with a hash that a shell has mangled, or that is not Argon2id', async () => {
    for (const hash of [
      '=19=65536,t=4,p=1',
      '$argon2id$v=19$m=65536,t=4,p=1',
      '$2y$10$abcdefghijklmnopqrstuv',
    ]) {
      const error = await addUi(app, { LOCAL_ADMIN_PASSWORD_HASH: hash }).catch((thrown) => thrown);
      expect(error.message).to.include('LOCAL_ADMIN_PASSWORD_HASH must be');
    }
  });

  it('says the same for a wrong name and a wrong password, and keeps only the name', async () => {
    const ui = await addUi(app, { LOCAL_ADMIN_USERNAME: 'root' });
    const name = await attempt(ui);
    const password = await attempt(ui, { username: 'root', password: 'guess-123' });
    expect([name.status, password.status]).to.deep.equal([401, 401]);
    expect(name.words).to.equal(password.words);
    expect(password.text).to.include('value="root"').and.not.include('guess-123');
  });

  it('is refused while it is turned off', async () => {
    const visitor = new Visitor(app.ui.url);
    await visitor.get('/login');
    const off = await addUi(app, { LOCAL_ADMIN_ENABLED: 'false' });
    const answer = await visitor.post(`${off.url}/login/local`, { username: 'admin', password: PASSWORD });
    expect(answer.status).to.equal(404);
  });

  it('returns to the page that was asked for', async () => {
    const visitor = new Visitor(app.ui.url);
    const login = await visitor.open('/app/ips?q=192.0.2.');
    const return_to = /name="return_to" value="([^"]+)"/.exec(login.text)[1];
    expect((await attempt(app.ui, { return_to })).location).to.equal('/app/ips?q=192.0.2.');
  });

  it('never returns to another site', async () => {
    const admin = await adminOf(app.ui);
    const other = 'other.example';
    const targets = [
      `//${other}`,
      `https://${other}`,
      `/\\${other}`,
      `/\t/${other}`,
      `/.//${other}`,
      `/a/..//${other}`,
      'javascript:1',
    ];
    for (const return_to of targets) {
      expect((await attempt(app.ui, { return_to })).location, return_to).to.equal('/app/dashboard');
      expect((await admin.get(`/login?${new URLSearchParams({ return_to })}`)).location).to.equal(
        '/app/dashboard',
      );
    }
  });

  it('names UI_SERVICE_TOKEN when the API refuses it', async () => {
    const answer = await attempt(await addUi(app, { UI_SERVICE_TOKEN: SERVICE_TOKEN.replace('0', 'f') }));
    expect(answer.status).to.equal(502);
    expect(answer.words).to.include('UI_SERVICE_TOKEN');
  });

  describe('throttling', () => {
    const from = (address) => ({ 'X-Forwarded-For': address });
    const guess = async (ui, username, address) =>
      (await attempt(ui, { username, password: 'wrong' }, from(address))).status;
    const times = (count, each) => Promise.all(Array.from({ length: count }, (_, index) => each(index)));
    const behindProxy = () => addUi(app, { TRUSTED_PROXIES: '127.0.0.1' });

    it('stops one address after 8 guesses, even with the right password, and relents in time', async () => {
      const ui = await behindProxy();
      const statuses = await times(10, (index) => guess(ui, `name-${index}`, `2001:db8::${index + 1}`));
      expect(statuses.filter((status) => status === 401)).to.have.length(8);
      const refused = await attempt(ui, {}, from('2001:db8::ffff'));
      expect([refused.status, refused.headers['retry-after']]).to.deep.equal([429, '60']);
      expect((await attempt(ui, {}, from('192.0.2.2'))).status).to.equal(303);
      app.clock.advance(MINUTE);
      expect((await attempt(ui, {}, from('2001:db8::ffff'))).status).to.equal(303);
    });

    it('stops one user name after 12 guesses from anywhere', async () => {
      const ui = await behindProxy();
      const statuses = await times(14, (index) =>
        guess(ui, index % 2 ? 'admin' : 'ADMIN', `192.0.2.${index}`),
      );
      expect(statuses.filter((status) => status === 429)).to.have.length(2);
    });

    it('does not let one address lock the admin out', async () => {
      const ui = await behindProxy();
      await times(20, () => guess(ui, 'admin', '192.0.2.1'));
      expect((await attempt(ui, {}, from('192.0.2.2'))).status).to.equal(303);
    });

    it('believes X-Forwarded-For only from a trusted proxy', async () => {
      const ui = await addUi(app);
      expect(await times(9, (index) => guess(ui, `name-${index}`, `192.0.2.${index}`))).to.include(429);
    });

    it('does not count successes', async () => {
      const ui = await addUi(app);
      for (let count = 0; count < 13; count++) expect((await attempt(ui)).status).to.equal(303);
    });
  });
});
