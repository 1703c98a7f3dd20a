import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { hashSync } from '@node-rs/argon2';
import { expect } from 'chai';
import { rotateToken } from '#src/access/keys/rotate.js';
import { capturedLog } from '../../access/captured-log.js';
import { ADMIN, AUTH } from '../../access/team.js';
import { SERVICE_TOKEN } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { contract } from '../../support/conformance.js';
import { Delegation } from '../../support/delegation.js';
import { CLIENT } from '../../support/oidc-provider.js';
import { Visitor, addUi } from '../../support/ui.js';

const random = () => randomBytes(20).toString('hex');

/** A feed's server that quotes the request back, as a list and then as an error page. */
async function startTellTale() {
  let status = 200;
  const server = createServer((request, response) => {
    response.writeHead(status).end(`192.0.2.1\nyou asked for ${request.url}\n`);
    status = 500;
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => (server.close(), server.closeAllConnections()));
  return `127.0.0.1:${server.address().port}`;
}

/** Every file of the data folder and, on MySQL, every row. */
async function storedBytes(app) {
  const tables = app.db.driver === 'mysql' ? await app.db.sql.column('SHOW TABLES') : [];
  const rows = await Promise.all(tables.map((table) => app.db.sql.rows(`SELECT * FROM ${table}`)));
  // Not before: closing a file of an open SQLite database drops this process's locks on it.
  await app.stop();
  const files = readdirSync(app.env.DATA_DIR, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return [
    ...rows.flat().flatMap(Object.values),
    ...files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')),
  ].join('\n');
}

describe('secrets', () => {
  it('of every kind reach no log, audit row, later answer or stored file', async () => {
    const { log, text } = capturedLog('trace');
    const password = random();
    const settings = {
      IRDB_BOOTSTRAP_TOKEN: random(),
      METRICS_TOKEN: random(),
      INTERNAL_JOB_TOKEN: random(),
      LOCAL_ADMIN_PASSWORD_HASH: hashSync(password, { memoryCost: 64, timeCost: 1 }),
    };
    const env = { ...settings, FEED_ALLOW_PRIVATE_URLS: 'true', LOCAL_ADMIN_ENABLED: 'true' };
    const site = await Delegation.start({ env, log, admin: false });
    const { app } = site;
    const secrets = {
      ...settings,
      password,
      service: SERVICE_TOKEN,
      client: CLIENT.client_secret,
      guess: random(),
    };
    const answers = [];
    const keep = async (request) => {
      const response = await request;
      answers.push(JSON.stringify([response.headers, response.text ?? String(response.body)]));
      return response;
    };

    const bootstrap = (token) => app.anonymous.post(`${AUTH}/bootstrap`, { token, actor_name: 'first' });
    await keep(bootstrap(secrets.guess).expect(401));
    secrets.admin = (await bootstrap(settings.IRDB_BOOTSTRAP_TOKEN).expect(201)).body.key_value;
    app.admin = app.as(secrets.admin);
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const person = await site.addPerson('admin');
    Object.assign(secrets, { reporter: reporter.token, consumer: consumer.token });
    secrets.successor = (await rotateToken(app.db, reporter.tokenId, 60_000)).raw_token;

    const { code, code_verifier } = await site.authorize(person.subject);
    const redeem = () => site.form('token', { grant_type: 'authorization_code', code, code_verifier });
    const { body: login } = await redeem().expect(200);
    const { body: renewed } = await site
      .form('refresh', { grant_type: 'refresh_token', refresh_token: login.refresh_token })
      .expect(200);
    const { jwt } = await site.approve(person, { role: 'viewer' });
    const exchanged = (await site.exchange(jwt).expect(200)).body.access_token;
    Object.assign(secrets, {
      code,
      code_verifier,
      jwt,
      exchanged,
      user: login.access_token,
      refresh: login.refresh_token,
    });
    Object.assign(secrets, { nextUser: renewed.access_token, nextRefresh: renewed.refresh_token });

    const ui = await addUi(app, {}, { log });
    const visitor = new Visitor(ui.url);
    await keep(visitor.signIn(secrets.guess));
    await visitor.signIn(password);
    await keep(visitor.get('/').then((page) => (expect(page.location ?? '').not.to.include('login'), page)));
    for (const [name, value] of visitor.cookies) secrets[`cookie ${name}`] = value;

    // A feed's URL has to be stored, or the feed could not be fetched again.
    const inUrl = { feedPassword: random(), feedKey: random(), feedPath: random() };
    const url = `http://irdb:${inUrl.feedPassword}@${await startTellTale()}/${inUrl.feedPath}/list?key=${inUrl.feedKey}`;
    const feed = (await keep(app.admin.post(`${ADMIN}/feeds`, { name: 'paid', url }).expect(201))).body;
    for (let twice = 0; twice < 2; twice++) await keep(app.admin.post(`${ADMIN}/feeds/${feed.id}/refresh`));

    await keep(reporter.post('/api/v1/report', { ip: '192.0.2.7', category: 'spam' }).expect(202));
    await keep(consumer.get('/api/v1/blocklist').expect(200));
    await keep(app.as(settings.METRICS_TOKEN).get('/metrics').expect(200));
    await keep(app.as(settings.INTERNAL_JOB_TOKEN).post('/internal/jobs/tick').expect(200));
    for (const secret of Object.values(secrets)) {
      const encoded = encodeURIComponent(secret);
      await keep(app.as(secret).get(`${ADMIN}/me`));
      await keep(app.anonymous.get(`/api/v1/blocklist?token=${encoded}`).auth('irdb', secret));
      await keep(app.admin.delete(`${ADMIN}/tokens/${encoded}`).expect(400));
      await keep(app.admin.post(`${ADMIN}/tokens`, `{"kind": ${secret}`).type('json').expect(400));
    }
    await keep(redeem().expect(400));
    await keep(site.form('revoke', { token: exchanged }));
    await keep(app.admin.delete(`${ADMIN}/tokens/${consumer.tokenId}`).expect(204));
    for (const { method, path, tokenKinds } of contract.operations) {
      if (method === 'GET' && tokenKinds.includes('admin'))
        await keep(app.admin.get(path.replace('{ip}', '192.0.2.7').replace(/\{\w+\}/g, '1')));
    }

    await ui.stop();
    const places = { answers: answers.join('\n'), audit: JSON.stringify(await app.db.knex('audit_log')) };
    Object.assign(places, { stored: await storedBytes(app), log: text() });
    // Each search must be able to find something.
    for (const [place, known] of Object.entries({
      answers: 'paid',
      audit: 'paid',
      stored: inUrl.feedKey,
      log: '/api/v1/auth/bootstrap',
    })) {
      expect(places[place].includes(known), place).to.equal(true);
    }
    const leaks = Object.entries(places).flatMap(([place, content]) =>
      Object.entries({ ...secrets, ...(place !== 'stored' && inUrl) })
        .filter(([, secret]) => content.includes(secret.replace(/^irdb_\w{3}_/, '')))
        .map(([name]) => `${name} in ${place}`),
    );
    expect(leaks).to.deep.equal([]);
  });
});
