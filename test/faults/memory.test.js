import { once } from 'node:events';
import { Agent, get, request } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { generateToken } from '#src/access/tokens/token-format.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { addresses } from './oracle.js';

const MIB = 1024 * 1024;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** What this process, and so the server in it, still refers to. */
async function retainedBytes() {
  for (let pass = 0; pass < 2; pass++) await setImmediate(collectGarbage());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

describe('what the server retains', () => {
  let app, reporter, consumer, agent;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
    agent = new Agent({ keepAlive: true, maxSockets: 4 });
    cleanUp(() => agent.destroy());
  });

  /** Sends the requests numbered `from` to `to`, and checks the status of each. */
  async function sendAll(from, to, requestFor) {
    for (let n = from; n < to; n++) {
      const { path, token, type, status } = requestFor(n);
      const headers = { Authorization: `Bearer ${token}`, ...(type && { 'Content-Type': type }) };
      const sent = request(app.url + path, { agent, headers, method: type ? 'POST' : 'GET' });
      const [response] = await once(sent.end(type && '{}'), 'response');
      await once(response.resume(), 'end');
      expect(response.statusCode).to.equal(status);
    }
  }

  // 600 of these are 7 MB, so that keeping them would stand out from the noise.
  const junk = (n) => `j${n}`.padEnd(12_000, 'x');
  const KINDS = {
    'bad tokens': (n) => ({ path: '/api/v1/blocklist', token: junk(n), status: 401 }),
    'Content-Types': (n) => ({
      path: '/api/v1/report',
      token: reporter.token,
      ...(n % 2
        ? { type: `application/json; v=${junk(n)}`, status: 400 }
        : { type: `a/${junk(n)}`, status: 415 }),
    }),
    'query strings': (n) => ({
      path: `/api/v1/${['blocklist?', 'check?ip=192.0.2.1&', 'blocklist/changes?since='][n % 3]}${junk(n)}`,
      token: consumer.token,
      status: 200,
    }),
  };

  for (const [kind, requestFor] of Object.entries(KINDS)) {
    it(`does not grow with distinct ${kind}`, async () => {
      await sendAll(0, 100, requestFor);
      const before = await retainedBytes();
      await sendAll(100, 700, requestFor);
      expect((await retainedBytes()) - before).to.be.below(2 * MIB);
    });
  }

  it('holds neither a credential nor a rate limit for unknown tokens of the right form', async () => {
    await sendAll(0, 100, () => ({
      path: '/api/v1/blocklist',
      token: generateToken('consumer'),
      status: 401,
    }));
    expect([app.services.credentials.cache.size, app.services.buckets.local.size]).to.deep.equal([0, 0]);
  });

  it('holds at most 128 renderings, however many options consumers try', async () => {
    await sendAll(1, 200, (n) => ({
      path: `/api/v1/blocklist?limit=${n}`,
      token: consumer.token,
      status: 200,
    }));
    expect(app.services.blocklists.renderer.renderedLists.size).to.equal(128);
  });

  it('holds no copy of the list for slow readers, and gives each the list as it was when it asked', async () => {
    await reporter.reportAll(addresses(20_000));
    await app.settled();
    const path = '/api/v1/blocklist?format=json';
    const ask = async () => {
      const asked = get(app.url + path, {
        agent: false,
        headers: { Authorization: `Bearer ${consumer.token}` },
      });
      cleanUp(() => asked.on('error', () => undefined).destroy());
      return (await once(asked, 'response'))[0];
    };
    const bytes = Number((await ask()).headers['content-length']);
    const before = await retainedBytes();

    const readers = [];
    for (const ip of addresses(20, 20_000)) {
      readers.push(await ask());
      await reporter.report(ip);
      await app.settled();
    }
    expect((await retainedBytes()) - before).to.be.below((readers.length * bytes) / 4);
    expect(JSON.parse(Buffer.concat(await readers[3].toArray())).entries).to.have.length(20_003);
  });
});
