import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';

const KEYS = '/api/v1/admin/enrolment-keys';

describe('enrolment', () => {
  let app, policy_id;
  beforeEach(async () => {
    app = await startApp();
    policy_id = (await app.find('policies', 'paranoid')).id;
  });
  const makeKey = async (fields, maker = app.admin) =>
    (await maker.post(KEYS, { policy_id, ...fields }).expect(201)).body;
  const enrol = ({ raw_key }, name) => app.as(raw_key).post('/api/v1/enrol', { name });
  const statuses = async () => (await app.admin.get(KEYS).expect(200)).body.items.map(({ status }) => status);

  it('gives one host a braked reporter and a consumer of the policy, and audits it without a secret', async () => {
    const key = await makeKey();
    expect(key).to.include({ max_uses: 1, uses: 0, expires_at: app.clock.in(HOUR), status: 'active' });
    expect(key.raw_key).to.match(/^irdb_enr_[A-Z2-7]{32}$/);
    const { body } = await enrol(key, ' web-1 ').expect(201);
    await app
      .as(body.reporter_token)
      .post('/api/v1/report', { ip: '192.0.2.7', category: 'spam' })
      .expect(202);
    await app.settled();
    await app.as(body.consumer_token).get('/api/v1/blocklist').expect(200, '192.0.2.7\n');
    expect(await app.find('reporters', 'web-1')).to.include({ max_new_per_hour: 5000 });
    expect(await app.find('consumers', 'web-1')).to.include({ policy_id });

    await enrol(key, 'web-2').expect(401);
    expect(await statuses()).to.deep.equal(['used']);
    const rows = await app.db.knex('audit_log');
    expect(rows.map(({ action }) => action)).to.include.members([
      'enrolment_key.created',
      'enrolment_key.used',
    ]);
    for (const secret of [key.raw_key, body.reporter_token, body.consumer_token])
      expect(JSON.stringify(rows)).to.not.include(secret);
  });

  it('takes over no name, and then uses nothing up', async () => {
    const key = await makeKey();
    await app.addReporter({ name: 'a', is_active: false });
    await app.addConsumer({ name: 'b' });
    for (const name of ['a', 'b', ' b']) await enrol(key, name).expect(409);
    expect(await app.find('reporters', 'b')).to.equal(undefined);
    await enrol(key, 'c').expect(201);
  });

  it('holds to max_uses when hosts come at once', async () => {
    const key = await makeKey({ max_uses: 3 });
    const answers = await Promise.all([...'abcdefgh'].map((name) => enrol(key, name)));
    expect(answers.map(({ status }) => status).sort()).to.deep.equal([
      201, 201, 201, 401, 401, 401, 401, 401,
    ]);
  });

  it('ends when the key expires or is revoked, or its policy is deleted', async () => {
    const doomed = await app.create('policies', { name: 'doomed' });
    const keys = [
      await makeKey(),
      await makeKey({ expires_at: app.clock.in(DAY) }),
      await makeKey({ policy_id: doomed.id, expires_at: app.clock.in(DAY) }),
    ];
    await app.admin.delete(`${KEYS}/${keys[1].id}`).expect(204);
    await app.admin.delete(`/api/v1/admin/policies/${doomed.id}`).expect(204);
    app.clock.advance(HOUR);
    for (const key of keys) await enrol(key, 'web').expect(401);
    expect(await statuses()).to.deep.equal(['invalid', 'revoked', 'expired']);
  });

  it('needs the rights to make what it makes, for as long as the key lives', async () => {
    const needed = ['auth.key.create', 'reporters.write', 'consumers.write'];
    for (const lacking of [...needed, undefined]) {
      const { body: role } = await app.admin
        .post('/api/v1/auth/roles', { name: `Without ${lacking}` })
        .expect(201);
      for (const permission of needed.filter((each) => each !== lacking))
        await app.admin.post(`/api/v1/auth/roles/${role.id}/permissions`, { permission });
      const maker = await app.addToken({ kind: 'admin', role: role.id });
      const { body: key } = await maker.post(KEYS, { policy_id }).expect(lacking ? 403 : 201);
      if (lacking) continue;
      await app.admin.delete(`/api/v1/auth/roles/${role.id}/permissions/reporters.write`).expect(204);
      await enrol(key, 'web').expect(401);
    }
  });

  it("stays within its maker: a key ends with it, and a cascade reaches the hosts' tokens", async () => {
    const maker = await app.addToken({ kind: 'admin', role: 'admin', expires_at: app.clock.in(2 * HOUR) });
    const key = await makeKey({ max_uses: 5, expires_at: app.clock.in(DAY) }, maker);
    expect(key.expires_at).to.equal(app.clock.in(2 * HOUR));
    const { body } = await enrol(key, 'web').expect(201);
    await app.admin.delete(`/api/v1/admin/tokens/${maker.tokenId}?cascade=true`);
    await app.as(body.consumer_token).get('/api/v1/blocklist').expect(401);
    await enrol(key, 'mail').expect(401);
  });

  it('stays ended when the person who made the key is disabled, and enabled again', async () => {
    const person = await app.addUser('admin');
    const key = await makeKey({}, person);
    for (const disabled of [true, false]) await app.change('users', person.id, { disabled });
    await enrol(key, 'web').expect(401);
  });

  it('starts with one line from the command line, whose keys can be listed and revoked there', async () => {
    const line = await cliOutput(
      ['host:invite', '--policy', 'paranoid', '--url', 'https://irdb.example.org/'],
      app.env,
    );
    expect(line).to.match(
      /^curl -fsS https:\/\/irdb.example.org\/agent\/install.sh \| sudo sh -s -- --key irdb_enr_\w+/,
    );
    await cliOutput(['host:revoke-key', '1'], app.env);
    expect(await cliOutput(['host:list-keys'], app.env)).to.match(/^1 .*paranoid .*revoked/m);
  });
});
