import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { CONSUMER_PROGRAMS, REPORTER_PROGRAMS } from '#src/ui/pages/owners/programs.js';
import { eventually } from '../support/http.js';
import { startProgram } from '../support/programs.js';
import { adminOf, startAppWithUi } from '../support/ui.js';

const tokenIn = ({ text }) => /irdb_[a-z]{3}_\w{32}/.exec(text)?.[0];
const REPORT = { ip: '192.0.2.7', category: 'brute_force' };

describe('the pages of reporters and consumers', () => {
  let app, admin;
  before(async () => {
    app = await startAppWithUi({ keep: true });
    admin = await adminOf(app.ui);
  });

  it("show a new reporter's token once, and then when it was first heard from", async () => {
    const page = await admin.fill('/app/reporters/new', {
      name: 'web-1',
      program: 'fail2ban',
      category: 'spam',
    });
    expect(page.words)
      .to.include(`irdb[url="${app.url}", category="spam"]`)
      .and.include('Waiting for its first report');
    expect(tokenIn(await admin.get(page.url))).to.equal(undefined);

    for (const minutes of [7, 3]) {
      await app.as(tokenIn(page)).post('/api/v1/report', REPORT).expect(202);
      app.clock.advance(minutes * MINUTE);
    }
    expect((await admin.get(page.url)).words).to.include(
      'First heard from 10 minutes ago Last report 3 minutes ago',
    );
  });

  it('give a consumer a token that pulls, until it is revoked or the consumer is deactivated', async () => {
    const page = await admin.fill('/app/consumers/new', { name: 'edge' });
    const path = page.url.pathname;
    const pull = (answer) => app.as(tokenIn(answer)).get('/api/v1/blocklist');
    await pull(page).expect(200);
    await eventually(async () =>
      expect((await admin.get(path)).words).to.include('First heard from just now'),
    );

    const second = await admin.fill(`${path}/token`, { program: 'crowdsec' });
    const revoked = await admin.fill(/href="([^"]*revoke[^"]*)"/.exec(page.text)[1]);
    expect(revoked.url.pathname).to.equal(path);
    await pull(page).expect(401);
    await admin.fill(`${path}/deactivate`);
    await pull(second).expect(401);
    await admin.fill(`${path}/edit`, { is_active: 'true' });
    await pull(second).expect(200);
    expect((await admin.fill(`${path}/delete`)).words).to.include('No consumers yet');
  });

  it('put the token and the address into the snippet of every program', async () => {
    const owners = [
      [`/app/reporters/${(await app.addReporter()).id}`, REPORTER_PROGRAMS],
      [`/app/consumers/${(await app.addConsumer()).id}`, CONSUMER_PROGRAMS],
    ];
    for (const [path, programs] of owners) {
      for (const { id } of programs) {
        const page = await admin.fill(`${path}/token`, { program: id, api_url: 'https://irdb.example.org/' });
        const snippets = page.words.slice(0, page.words.indexOf('The token alone'));
        expect(snippets, id)
          .to.include(tokenIn(page))
          .and.include('https://irdb.example.org')
          .and.not.include('org//');
      }
    }
  });

  it('put the token into no URL, which an appliance would log', () => {
    const connection = { url: 'https://irdb.example.org', token: 'TOKEN', category: 'spam' };
    const texts = CONSUMER_PROGRAMS.flatMap(({ snippets }) => snippets(connection)).map(({ text }) => text);
    expect(texts.filter((text) => /https?:\S*TOKEN/.test(text))).to.eql([]);
  });

  it('give pfSense a file with which curl pulls the list, and fails on a refusal', async () => {
    const { raw_token } = await app.create('tokens', {
      kind: 'consumer',
      consumer_id: (await app.addConsumer()).id,
    });
    await app.block('203.0.113.9');
    const { snippets } = CONSUMER_PROGRAMS.find(({ id }) => id === 'pfsense');
    const pull = (token) => {
      const input = snippets({ url: app.url, token })[0].text.replace('/root/irdb.new', '-');
      return startProgram(['curl', '--noproxy', '*', '-K', '-'], { input }).ended;
    };
    expect((await pull(raw_token)).stdout).to.include('203.0.113.9');
    expect(await pull('wrong')).to.include({ code: 22, stdout: '' });
  });

  it('write the snippets that install files as valid shell', () => {
    const connection = { url: 'http://[::1]:8081', token: 'token', category: 'spam' };
    const scripts = [...REPORTER_PROGRAMS, ...CONSUMER_PROGRAMS]
      .flatMap(({ snippets }) => snippets(connection))
      .filter(({ label }) => label.includes('as root'));
    expect(scripts).to.have.length.above(4);
    for (const { text } of scripts) execFileSync('sh', ['-n'], { input: text });
  });

  it('refuse an address that would break out of a snippet, before anything is made', async () => {
    for (const api_url of ["http://a'b", 'http://a/$(id)', 'http://a/`id`', 'http://a\nb', 'ftp://a']) {
      expect((await admin.fill('/app/reporters/new', { name: 'never', api_url })).status).to.equal(400);
    }
    expect(await app.find('reporters', 'never')).to.equal(undefined);
  });

  it('retract the reports of a span, and undo that', async () => {
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const { received_at } = await reporter.report('198.51.100.1');
    app.clock.advance(MINUTE);
    await reporter.report('198.51.100.2');
    const listed = async () => (
      await app.settled(),
      (await consumer.list()).filter((ip) => ip.startsWith('198.'))
    );

    const minute = received_at.slice(0, 16);
    const page = await admin.fill(`/app/reporters/${reporter.id}/retract`, {
      from: minute,
      to: minute,
      reason: 'Stolen',
    });
    expect(await listed()).to.deep.equal(['198.51.100.2']);
    await admin.fill(/href="([^"]*undo)"/.exec(page.text)[1]);
    expect(await listed()).to.deep.equal(['198.51.100.1', '198.51.100.2']);
  });
});
