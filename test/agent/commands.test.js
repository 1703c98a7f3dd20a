import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { DropCounter } from '#src/agent/enforce/firewalls/drop-counter.js';
import { Agent, BUNDLE, invite } from '../support/agent.js';
import { startApp } from '../support/app.js';
import { runCli } from '../support/cli.js';

describe("the agent's commands", () => {
  let app, agent;
  beforeEach(async () => {
    app = await startApp();
    agent = new Agent();
  });
  const errorOf = async (...args) => (await agent.spawn(...args).ended).stderr;

  it('come as one small file that imports nothing but Node, from an installer that knows its server', async () => {
    const { text } = await app.anonymous.get('/agent/irdb-agent.mjs').buffer().expect(200);
    expect(text).to.equal(readFileSync(BUNDLE, 'utf8'));
    expect(Buffer.byteLength(text)).to.be.below(500_000);
    expect(text.match(/^(import|\}).* from ".*$/gm).filter((line) => !line.includes('"node:'))).to.deep.equal(
      [],
    );
    expect((await app.anonymous.get('/agent/install.sh').expect(200)).text).to.include(`url='${app.url}'`);
    await app.anonymous.get('/agent/install.sh').set('Host', "a'b$(c)").expect(400);
  });

  it('enrol, keep the tokens private, and say that nothing runs yet, as irdb agent does too', async () => {
    await agent.enrol(`${app.url}/`, await invite(app), '--name', 'web', '--exempt-port', '22, 80-90');
    const path = join(agent.dir, 'settings.json');
    expect([statSync(path).mode & 0o777, statSync(agent.dir).mode & 0o777]).to.deep.equal([0o600, 0o700]);
    await app
      .as(JSON.parse(readFileSync(path, 'utf8')).consumerToken)
      .get('/api/v1/blocklist')
      .expect(200);

    const { code, stdout } = await runCli(['agent', 'status', '--state-dir', agent.dir, '--json'], {});
    expect([code, JSON.parse(stdout)]).to.deep.equal([3, await agent.status()]);
    expect(JSON.parse(stdout)).to.deep.include({
      name: 'web',
      running: false,
      exempt_ports: ['22', '80-90'],
    });
    expect(await errorOf('enrol', '--url', app.url, '--key', await invite(app))).to.include(
      'enrolled already',
    );
  });

  it('enrol again, with the same flags, once the server refuses their token', async () => {
    await agent.enrol(app.url, await invite(app), '--name', 'web', '--exempt-port', '22');
    await app.admin.delete(`/api/v1/admin/consumers/${(await app.find('consumers', 'web')).id}`).expect(204);
    expect(await errorOf('enrol', '--url', app.url, '--key', await invite(app))).to.include('rename its');
    await agent.enrol(app.url, await invite(app), '--name', 'web-2');
    expect(await agent.status()).to.deep.include({ name: 'web-2', exempt_ports: ['22'] });
  });

  it('name the cause of each refusal', async () => {
    const key = await invite(app);
    const enrol = (...flags) => errorOf('enrol', '--url', app.url, '--key', key, ...flags);
    await app.addReporter({ name: 'taken' });
    expect(await enrol('--name', 'taken')).to.include('Choose another with --name');
    expect(await enrol('--exempt-port', '22; flush ruleset')).to.include('--exempt-port must be');
    expect(await enrol('--key', `irdb_enr_${'A'.repeat(32)}`)).to.include(
      'used up, has expired or was revoked',
    );
    expect(await errorOf('run')).to.include('not enrolled');

    mkdirSync(agent.dir, { recursive: true });
    writeFileSync(join(agent.dir, 'settings.json'), '{"consumerToken": irdb_con_secret}');
    expect(await errorOf('status'))
      .to.include('is not JSON')
      .and.not.include('secret');
  });
});

describe('counting drops', () => {
  const reading = (packets, byAddress) => ({ packets, byAddress: new Map(Object.entries(byAddress)) });

  it('tells each packet once, also when a counter starts again or a heartbeat fails', () => {
    const counter = new DropCounter();
    counter.note(reading(99, { earlier: 99 }));
    counter.restarted();
    counter.note(reading(7, { a: 5, b: 2 }));
    counter.putBack(counter.take());
    counter.note(reading(17, { a: 1, b: 11 }));
    const { packets, byAddress } = counter.take();
    expect([packets, [...byAddress].flat()]).to.deep.equal([17, ['b', 11, 'a', 6]]);
    expect(counter.take().packets).to.equal(0);
  });
});
