import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import supertest from 'supertest';
import { example, save, serverDir } from '../blocklists/formats/servers.js';
import { startApp } from '../support/app.js';
import { unpackDebian } from '../support/debian.js';
import { eventually } from '../support/http.js';
import { programOutput, startProgram } from '../support/programs.js';
import { freePort } from '../support/servers.js';
import { PASSWORD, Visitor, addUi } from '../support/ui.js';

const hostOf = ({ url }) => new URL(url).host;

/** Runs a shipped configuration, with its addresses and paths replaced by the test's own. */
async function startNginx(name, dir, replacements) {
  const { path, env } = await unpackDebian('nginx');
  let config = example(`server/${name}`).replace(/^ *listen \[::\].*\n/gm, '');
  for (const [shipped, own] of Object.entries(replacements)) {
    expect(config).to.include(shipped);
    config = config.replaceAll(shipped, own);
  }
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${dir}/temp;`,
  );
  const whole = `daemon off; pid ${dir}/pid; events {} http { access_log off; ${temporary.join(' ')}\n${config}}`;
  const command = [path('usr/sbin/nginx'), '-e', 'stderr', '-c', save(dir, 'nginx.conf', whole)];
  await programOutput([...command, '-t'], { env });
  startProgram(command, { env });
}

describe('the examples for a server', function () {
  this.timeout(300_000);

  it('nginx-tls.conf serves the API and the UI under one name, and logs no query', async () => {
    const dir = serverDir();
    const port = await freePort();
    const origin = `https://127.0.0.1:${port}`;
    const app = await startApp({
      env: { UI_ORIGIN: origin, TRUSTED_PROXIES: '127.0.0.1', METRICS_TOKEN: 'metrics' },
    });
    const ui = await addUi(app);
    const certificate =
      'req -x509 -newkey rsa:2048 -nodes -keyout privkey.pem -out fullchain.pem -subj /CN=irdb -addext subjectAltName=IP:127.0.0.1';
    await programOutput(['openssl', ...certificate.split(' ')], { cwd: dir });
    await startNginx('nginx-tls.conf', dir, {
      '127.0.0.1:8081': hostOf(app),
      '127.0.0.1:8080': hostOf(ui),
      'listen 443': `listen 127.0.0.1:${port}`,
      'listen 80': `listen 127.0.0.1:${await freePort()}`,
      '/etc/letsencrypt/live/irdb.example.org': dir,
      '/var/log/nginx': dir,
    });
    const client = supertest.agent(origin).ca(readFileSync(join(dir, 'fullchain.pem')));
    await eventually(() =>
      client
        .get('/healthz')
        .expect(200)
        .expect('Strict-Transport-Security', /max-age/),
    );

    // Larger than nginx's own limit of 1 MB.
    const reports = Array.from({ length: 400 }, () => ({
      ip: '192.0.2.7',
      category: 'spam',
      metadata: { text: 'x'.repeat(3000) },
    }));
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    await client
      .post('/api/v1/reports')
      .auth(reporter.token, { type: 'bearer' })
      .send({ reports })
      .expect(202);
    await app.settled();
    await client
      .get('/v1/decisions?ip=192.0.2.7')
      .set('X-Api-Key', consumer.token)
      .expect(200, /192\.0\.2\.7/);
    await client.get('/api/v2/blacklist?code=hunter2').set('Key', consumer.token).expect(200);
    await client
      .get('/metrics')
      .auth('metrics', { type: 'bearer' })
      .expect(({ text }) => expect(text).to.not.include('irdb_reports_total'));

    const [, csrf_token] = /name="csrf_token" value="([^"]+)"/.exec(
      (await client.get('/login').expect(200)).text,
    );
    const login = { username: 'admin', password: PASSWORD, csrf_token };
    await client
      .post('/login/local')
      .type('form')
      .send(login)
      .expect(303)
      .expect('Set-Cookie', /Secure/);
    expect(readFileSync(join(dir, 'irdb.log'), 'utf8'))
      .to.include('GET /api/v2/blacklist 200')
      .and.not.include('hunter2');
  });

  it('nginx-replicas.conf keeps a client on one replica, and goes on when either stops', async () => {
    const dir = serverDir();
    const apiPort = await freePort();
    const uiPort = await freePort();
    const first = await startApp();
    const second = await first.replica();
    const ui = await addUi(first);
    await startNginx('nginx-replicas.conf', dir, {
      'irdb-1:8081': hostOf(first),
      'irdb-2:8081': hostOf(second),
      'irdb-1:8080': `127.0.0.1:${await freePort()}`,
      'irdb-2:8080': hostOf(ui),
      'listen 8081': `listen 127.0.0.1:${apiPort}`,
      'listen 8080': `listen 127.0.0.1:${uiPort}`,
      '/dev/stdout': join(dir, 'log'),
    });
    await eventually(async () =>
      expect((await new Visitor(`http://127.0.0.1:${uiPort}`).get('/login')).status).to.equal(200),
    );

    const tokens = [];
    for (let count = 0; count < 12; count++) tokens.push((await first.addConsumer()).token);
    const changes = async (token, since) =>
      (
        await supertest(`http://127.0.0.1:${apiPort}`)
          .get('/api/v1/blocklist/changes')
          .query({ since })
          .auth(token, { type: 'bearer' })
          .expect(200)
      ).body;
    for (const token of tokens)
      expect((await changes(token, (await changes(token)).cursor)).reset).to.equal(false);
    await second.stop();
    for (const token of tokens) await changes(token);
  });

  it('irdb.service is valid, and systemd rates its exposure below 2 of 10', async () => {
    const unit = fileURLToPath(new URL('../../examples/server/irdb.service', import.meta.url));
    const { code, stderr } = await startProgram(['systemd-analyze', 'verify', unit]).ended;
    expect({ code, complaints: stderr.match(/.*irdb\.service.*/g) }).to.eql({ code: 0, complaints: null });
    expect(
      await programOutput(['systemd-analyze', 'security', '--offline=true', '--threshold=20', unit]),
    ).to.include('Overall exposure level');
  });
});
