import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { spawnServer, spawnSite } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { API_ALONE, Load } from './load.js';
import { addresses, expectNothingLost, expectPlainSums, openDatabase } from './oracle.js';

describe('kill -9', function () {
  this.timeout(300_000);
  let env, site;
  beforeEach(async () => {
    env = await newInstallation();
    site = await spawnSite(env, API_ALONE);
  });
  async function restart() {
    site.server = await spawnServer(env, API_ALONE);
    site.url = site.server.url;
  }

  it('loses no acknowledged report in 20 kills under load, and leaves every score the plain sum', async () => {
    const load = new Load([await site.addReporter(), await site.addReporter({ trust_weight: 0.3 })]);
    for (let kill = 0; kill < 20; kill++) {
      await load.start([site.url], 16).progress(100);
      await sleep((kill * 7) % 40);
      await Promise.all([site.server.stop('SIGKILL'), load.stop()]);
      await restart();
    }
    expect(load.failures, 'requests were cut off, and none was refused').to.deep.equal([0]);
    const db = openDatabase(env);
    await expectNothingLost(db, load);

    // Some of those that were cut off had been committed. Their keys were too.
    await load.retryFailed(site.url);
    expect(load.failures).to.be.empty;
    await expectNothingLost(db, load);
  });

  it('does not keep a retraction from finishing', async () => {
    const liar = await site.addReporter();
    const honest = await site.addReporter();
    const consumer = await site.addConsumer();
    await liar.reportAll(addresses(20_000));
    const confirmed = addresses(20_000).filter((_, index) => index % 400 === 0);
    await honest.reportAll(confirmed);
    const db = openDatabase(env);
    const progress = () => db.knex('rescores').pluck('after_address_id');

    const asked = site.admin.post(`/api/v1/admin/reporters/${liar.id}/retract`, {}).catch(() => undefined);
    while (!((await progress())[0] > 0)) await sleep(2);
    await Promise.all([site.server.stop('SIGKILL'), asked]);
    expect(await progress(), 'work left at the crash').to.have.length(1);

    await restart();
    await eventually(async () => {
      const { body } = await site.admin.get(`/api/v1/admin/reporters/${liar.id}/retractions`).expect(200);
      expect(body.items.map(({ finished }) => finished)).to.deep.equal([true]);
      expect(await consumer.list()).to.deep.equal(confirmed);
    }, 60_000);
    await expectPlainSums(db, { retractedId: liar.id });
  });
});
