import {
  chmodSync,
  existsSync,
  lstatSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parseAddress } from '#src/ip/address.js';
import { ApiRefusal, createClient } from '#src/client/client.js';
import { FORMATS } from '#src/blocklists/formats/index.js';
import { pauseAfter } from '#src/agent/enforce/backoff.js';
import { ListSource } from '#src/agent/enforce/list-source.js';
import { Syncer } from '#src/agent/enforce/syncer.js';
import { FileTarget } from '#src/agent/enforce/targets/file.js';
import { startApp } from '../../support/app.js';
import { cleanUp, scratchDir } from '../../support/cleanup.js';
import { blockAll } from '../../support/firewall.js';
import { eventually } from '../../support/http.js';
import { FAULTS, startProxy } from './proxy.js';

describe('sync into a file', () => {
  let app, consumer, proxy, dir, output, notes;
  beforeEach(async () => {
    app = await startApp();
    consumer = await app.addConsumer();
    proxy = await startProxy(app);
    dir = scratchDir();
    notes = [];
    output = join(dir, 'list');
    await app.block('192.0.2.7');
  });
  const text = (name = 'list') => readFileSync(join(dir, name), 'utf8');
  const shows = (expected) => eventually(() => expect(text()).to.equal(expected));
  const failure = (work) =>
    work.then(
      () => expect.fail('It succeeded.'),
      ({ message }) => message,
    );

  function syncer({ format = 'text', own = [], stop = new AbortController().signal, ...options } = {}) {
    const source = new ListSource(createClient({ baseUrl: proxy.url, token: consumer.token }), stop);
    return new Syncer({
      source,
      target: new FileTarget({ output, name: 'irdb', format: FORMATS[format], ...options }, source),
      exemptions: { current: async () => own.map(parseAddress) },
      intervalMs: 0,
      verifyEveryMs: 50,
      stop,
      log: () => undefined,
      note: (note) => notes.push(note),
    });
  }

  async function follow(options) {
    const controller = new AbortController();
    const following = syncer({ ...options, stop: controller.signal }).follow();
    cleanUp(() => (controller.abort(), following));
    await shows('192.0.2.7\n');
  }

  it("writes the server's own bytes in every format", async () => {
    await (await app.addReporter()).report('203.0.113.9');
    await blockAll(app, ['2001:db8::/48', '198.51.100.0/24']);
    await app.settled();
    for (const format of Object.keys(FORMATS)) {
      for (const family of [undefined, 6]) {
        await syncer({ format, family, name: 'bad' }).once();
        const pulled = await consumer.get('/api/v1/blocklist').query({ format, family, name: 'bad' });
        expect(text(), format).to.equal(pulled.text);
      }
    }
  });

  it("leaves the server's own address out of every format, and says so", async () => {
    await app.block('198.51.100.4/30');
    for (const format of Object.keys(FORMATS)) {
      await syncer({ format, own: ['192.0.2.7', '198.51.100.5'] }).once();
      expect(text().match(/19[28][\d./]+/g), format).to.deep.equal(['198.51.100.4', '198.51.100.6/31']);
    }
    expect(notes[0]).to.match(/192\.0\.2\.7 is listed, but left out/);
  });

  it('keeps the file, whatever comes back instead of a list', async () => {
    await syncer().once();
    for (const [name, [fault, message]] of Object.entries(FAULTS)) {
      proxy.fault = fault;
      expect(await failure(syncer().once()), name).to.match(message);
      expect(text(), name).to.equal('192.0.2.7\n');
    }
  });

  it('follows changes down to the empty list, and reloads once for each', async () => {
    await follow({ reload: `wc -l < ${output} >> ${dir}/reloads` });
    await app.block('198.51.100.0/24');
    await shows('192.0.2.7\n198.51.100.0/24\n');
    await app.allow('198.51.100.0/24');
    await shows('192.0.2.7\n');
    await app.allow('192.0.2.7');
    await shows('# The list is empty.\n');
    await eventually(() => expect(text('reloads')).to.equal('1\n2\n1\n1\n'));
  });

  it('catches up after an outage and a restart, and complains once', async () => {
    await follow();
    proxy.fault = FAULTS['a page with status 200'][0];
    proxy.hangUp();
    await eventually(() => expect(notes.join()).to.include("not IRDB's"));
    await app.restart();
    await app.block('203.0.113.1');
    await app.allow('192.0.2.7');
    expect(text()).to.equal('192.0.2.7\n');
    proxy.fault = undefined;
    await shows('203.0.113.1\n');
    expect(notes.filter((note) => note.includes("not IRDB's"))).to.have.length(1);
  });

  it('writes a deleted file again while the server is down', async () => {
    await follow();
    await app.stop();
    rmSync(output);
    await shows('192.0.2.7\n');
  });

  it('does not reload when nothing has changed', async () => {
    for (let run = 0; run < 2; run++) await syncer({ reload: `echo >> ${dir}/reloads` }).once();
    expect(text('reloads')).to.equal('\n');
  });

  it('puts the earlier file back, and loads it, when the reload fails', async () => {
    writeFileSync(output, 'earlier\n');
    const reload = `cat ${output} >> ${dir}/seen; grep -q earlier ${output}`;
    expect(await failure(syncer({ reload }).once())).to.match(
      /exited with 1; the earlier .* is back, and loaded/,
    );
    expect(text()).to.equal('earlier\n');
    expect(text('seen')).to.equal('192.0.2.7\nearlier\n');
    expect(readdirSync(dir)).to.deep.equal(['list', 'seen']);
  });

  it('leaves no file when the reload fails and there was none', async () => {
    expect(await failure(syncer({ reload: 'false' }).once())).to.include('there was none before');
    expect(readdirSync(dir)).to.deep.equal([]);
  });

  it('tries a failed reload again without waiting for another change', async () => {
    await follow({
      reload: `test -e ${dir}/failed && touch ${dir}/loaded || { touch ${dir}/failed; false; }`,
    });
    await eventually(() => expect(existsSync(join(dir, 'loaded'))).to.equal(true));
    expect(text()).to.equal('192.0.2.7\n');
  });

  it('keeps a symbolic link, and the mode of the file', async () => {
    writeFileSync(join(dir, 'real'), '');
    chmodSync(join(dir, 'real'), 0o640);
    symlinkSync('real', output);
    await syncer().once();
    expect(text('real')).to.equal('192.0.2.7\n');
    expect([lstatSync(output).isSymbolicLink(), statSync(output).mode & 0o777]).to.deep.equal([true, 0o640]);
  });
});

describe('the pause after failures', () => {
  it('doubles up to 30 s, and is at least what the server asks for', () => {
    expect(pauseAfter(1)).to.be.within(500, 1000);
    expect(pauseAfter(4)).to.be.within(4000, 8000);
    expect(pauseAfter(5000)).to.be.within(15_000, 30_000);
    expect(pauseAfter(1, new ApiRefusal(503, 'unavailable', {}, 40))).to.equal(40_000);
  });
});
