import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { scratchDir } from '../support/cleanup.js';
import { spawnServer, spawnSite } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';

/** The settings under which a process's time of day, and nothing else, is off by what `set` says. */
async function fakeTime() {
  const { root } = await unpackDebian('libfaketime');
  const library = readdirSync(root, { recursive: true }).find((path) => path.endsWith('libfaketimeMT.so.1'));
  const file = join(scratchDir(), 'offset');
  const set = (offset) => {
    writeFileSync(`${file}.new`, offset);
    renameSync(`${file}.new`, file);
  };
  set('+0');
  const env = {
    LD_PRELOAD: join(root, library),
    FAKETIME_TIMESTAMP_FILE: file,
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
  };
  return { env, set };
}

describe('a real server whose clock is 400 days ahead for a few seconds', () => {
  for (const ending of ['is set right', 'is killed, and started with the right time']) {
    it(`deletes nothing, and has the right list soon after it ${ending}`, async () => {
      const time = await fakeTime();
      const env = { ...(await newInstallation()), ...time.env, REPORT_RETENTION_DAYS: '365' };
      const site = await spawnSite(env);
      const reporter = await site.addReporter();
      const consumer = await site.addConsumer();
      const get = async (path) => (await site.admin.get(`/api/v1/admin/${path}`).expect(200)).body;
      await reporter.report('192.0.2.1');
      await site.block('192.0.2.3', { expires_at: new Date(Date.now() + HOUR).toISOString() });

      time.set('+400d');
      await eventually(async () => {
        for (const job of (await get('jobs/status')).jobs)
          expect(Date.parse(job.last_success_at), job.name).to.be.above(Date.now() + 399 * DAY);
      });
      await reporter.report('192.0.2.2');
      await eventually(async () => expect(await consumer.list()).to.deep.equal(['192.0.2.2']));

      if (ending !== 'is set right') await site.server.stop('SIGKILL');
      time.set('+0');
      if (ending !== 'is set right') site.url = (await spawnServer(env)).url;
      await eventually(async () => {
        const { body } = await consumer.get('/api/v1/blocklist?format=json').expect(200);
        expect(body.entries.map(({ value }) => value)).to.deep.equal(['192.0.2.1', '192.0.2.2', '192.0.2.3']);
        for (const { expires_at } of body.entries)
          expect(Date.parse(expires_at)).to.be.below(Date.now() + 6 * DAY);
      });
      expect((await get('stats/dashboard')).attention.map(({ kind }) => kind)).to.deep.equal([
        'clock_jumped',
      ]);
    });
  }
});
