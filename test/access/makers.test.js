import { expect } from 'chai';
import { rotateToken } from '#src/access/keys/rotate.js';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { ADMIN, audited, hostKey, keyMadeBy } from './team.js';

const TOKENS = `${ADMIN}/tokens`;

describe('the maker of a token', () => {
  let app, owner;
  before(async () => {
    app = await startApp({ keep: true });
    owner = { reporter_id: (await app.addReporter()).id, consumer_id: (await app.addConsumer()).id };
  });

  const make = async (maker, fields) => (await maker.post(TOKENS, fields).expect(201)).body;
  const machineToken = (maker, kind) => make(maker, { kind, [`${kind}_id`]: owner[`${kind}_id`] });
  const stored = async ({ id }) => (await app.admin.get(`${TOKENS}/${id}`).expect(200)).body;
  const idsAt = async (path) => (await app.admin.get(path).expect(200)).body.items.map(({ id }) => id);
  async function rotate({ id }) {
    const successor = await rotateToken(app.db, id, 10 * MINUTE);
    return { ...successor, ...app.as(successor.raw_token) };
  }

  it('bounds the expiry of an admin token, through rotation too, and not that of a machine', async () => {
    const expires_at = app.clock.in(HOUR);
    const maker = await hostKey(app, 'admin', { expires_at });
    const admin = (wanted) => make(maker, { kind: 'admin', role: 'viewer', expires_at: wanted });
    for (const wanted of [undefined, null, app.clock.in(DAY)])
      expect(await admin(wanted)).to.include({ expires_at });
    expect(await admin(app.clock.in(MINUTE))).to.include({ expires_at: app.clock.in(MINUTE) });
    expect(await machineToken(maker, 'reporter')).to.include({ expires_at: null });

    const child = await admin();
    app.clock.advance(30 * MINUTE);
    const successor = await rotate(child);
    expect(successor).to.include({ expires_at });
    app.clock.advance(30 * MINUTE);
    await successor.get(`${ADMIN}/me`).expect(401);
  });

  it('does not end a stored token by expiring, though that token gets no successor', async () => {
    const maker = await hostKey(app, 'admin', { expires_at: app.clock.in(HOUR) });
    const child = await keyMadeBy(app, maker, 'viewer');
    await app.db.knex('api_tokens').where({ id: child.id }).update({ expires_at: null });
    app.clock.advance(HOUR);
    await child.get(`${ADMIN}/me`).expect(200);
    expect(await rotate(child).catch(({ message }) => message)).to.include('which has expired');
  });

  it('is a token, a person or the host, for every kind, and passes to a successor', async () => {
    const person = await app.addUser('admin');
    const key = await keyMadeBy(app, person, 'admin');
    const byPerson = { maker_kind: 'user', maker_token_id: null, user_id: person.id };
    const byKey = { maker_kind: 'admin-token', maker_token_id: key.id, user_id: person.id };
    expect(await stored(key)).to.include(byPerson);
    for (const kind of ['reporter', 'consumer']) {
      expect(await machineToken(person, kind)).to.include(byPerson);
      expect(await stored(await rotate(await machineToken(key, kind)))).to.include(byKey);
    }
    expect(await stored(await hostKey(app, 'viewer'))).to.include({ maker_kind: 'system', user_id: null });
  });

  it('takes all its descendants with it in a cascade, past revoked and rotated ones', async () => {
    const leaked = await hostKey(app, 'admin');
    const link = await keyMadeBy(app, leaked, 'admin');
    const grandchild = await keyMadeBy(app, link, 'admin');
    const reporter = await machineToken(grandchild, 'reporter');
    const rotated = [await rotate(reporter), await rotate(grandchild), await rotate(leaked)];
    const late = [await machineToken(grandchild, 'consumer'), await machineToken(rotated[1], 'consumer')];
    const { password_url } = (await grandchild.post(`${ADMIN}/users`, { username: 'mole' }).expect(201)).body;
    const bystander = await keyMadeBy(app, app.admin, 'viewer');
    const pull = () => app.as(late[0].raw_token).get('/api/v1/blocklist');
    for (const { id } of [link, leaked]) await app.admin.delete(`${TOKENS}/${id}`).expect(204);
    await pull().expect(200);

    const working = [grandchild, reporter, ...rotated, ...late].map(({ id }) => id);
    expect(await idsAt(`${TOKENS}/${leaked.id}/descendants`)).to.eql([link.id, ...working]);
    await app.admin.delete(`${TOKENS}/${leaked.id}?cascade=true`).expect(204);
    expect(await idsAt(`${TOKENS}?status=revoked`)).to.have.members([leaked.id, link.id, ...working]);
    await pull().expect(401);
    await bystander.get(`${ADMIN}/me`).expect(200);
    const token = new URL(password_url).searchParams.get('token');
    await app.service.post('/api/v1/auth/password-links/check', { token }).expect(404);
    const rows = await audited(app, { action: 'token.revoked' });
    const cascaded = rows.filter(({ details }) => details.cascade_from === leaked.id);
    expect(cascaded.map(({ subject_id }) => Number(subject_id))).to.have.members(working);
  });

  it('shows a cascade on the command line before it is made', async () => {
    const leaked = await hostKey(app, 'admin');
    const made = await machineToken(leaked, 'reporter');
    const revoke = (...flags) =>
      runCli(['auth:revoke-token', `${leaked.id}`, '--cascade', ...flags], app.env);
    expect((await revoke('--dry-run')).stdout).to.match(
      new RegExp(`^${made.id} +reporter .* token ${leaked.id} `, 'm'),
    );
    expect(await stored(made)).to.include({ revoked_at: null });
    expect(JSON.parse((await revoke('--json')).stdout).map(({ id }) => id)).to.eql([leaked.id, made.id]);
    expect((await stored(made)).revoked_at).to.be.a('string');
  });

  it('names on the command line the users whose passwords a cascade leaves working', async () => {
    const leaked = await hostKey(app, 'admin');
    const child = await keyMadeBy(app, leaked, 'admin');
    const added = (await leaked.post(`${ADMIN}/users`, { username: 'added' }).expect(201)).body;
    const token = new URL(added.password_url).searchParams.get('token');
    await app.service.post('/api/v1/auth/password-links/redeem', { token }).expect(200);
    const reset = await app.create('users', { username: 'reset' });
    await app.create('users', { username: 'bystander' });
    await child.post(`${ADMIN}/users/${reset.id}/password-link`).expect(201);
    await app.admin.delete(`${TOKENS}/${child.id}`).expect(204);
    const { stderr } = await runCli(['auth:revoke-token', `${leaked.id}`, '--cascade', '--dry-run'], app.env);
    expect(stderr).to.include(`for: added (user ${added.id}), reset (user ${reset.id}).`);
  });

  it('revokes nothing in a cascade that would leave no admin', async () => {
    const alone = await startApp();
    const heir = await keyMadeBy(alone, alone.admin, 'admin');
    const { maker_token_id } = (await heir.get(`${TOKENS}/${heir.id}`)).body;
    await heir.delete(`${TOKENS}/${maker_token_id}?cascade=true`).expect(409, /last_admin/);
    await alone.admin.get(`${TOKENS}?status=revoked`).expect(200, /"total":0/);
  });

  it('is one of the filters of the list', async () => {
    const maker = await hostKey(app, 'admin', { name: 'filtered' });
    const { id: reporter_id } = await app.create('reporters', { name: 'filtered' });
    const lasting = await make(maker, { kind: 'reporter', reporter_id });
    const brief = await make(maker, { kind: 'reporter', reporter_id, expires_at: app.clock.in(MINUTE) });
    const consumer = await machineToken(maker, 'consumer');
    app.clock.advance(MINUTE);
    for (const [query, tokens] of Object.entries({
      'name=filtered': [maker],
      [`maker_token_id=${maker.id}`]: [consumer, brief, lasting],
      [`maker_token_id=${maker.id}&kind=consumer&consumer_id=${owner.consumer_id}`]: [consumer],
      [`reporter_id=${reporter_id}&status=active`]: [lasting],
      [`reporter_id=${reporter_id}&status=expired`]: [brief],
      'name=UI_SERVICE_TOKEN': [],
    })) {
      expect(await idsAt(`${TOKENS}?${query}`), query).to.eql(tokens.map(({ id }) => id));
    }
    for (const path of ['1', '1/descendants', '9999']) await app.admin.get(`${TOKENS}/${path}`).expect(404);
  });
});
