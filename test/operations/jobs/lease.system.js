// Leases are renewed, and triggers give up, in real time: too slow for `npm test`.
import { expect } from 'chai';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { startApp } from '../../support/app.js';
import { startFeedSource } from '../../support/feed-source.js';
import { eventually } from '../../support/http.js';

const TRIGGER = '/api/v1/admin/jobs/trigger/refresh-feeds';

describe('a long run of a job', () => {
  it('keeps its lease past the first minute, so that a trigger on another replica gets 409', async () => {
    const app = await startApp({ env: { FEED_ALLOW_PRIVATE_URLS: 'true' } });
    const replica = await app.replica();
    const source = await startFeedSource((_, response) => {
      const drip = setInterval(() => response.write('192.0.2.1\n'), SECOND);
      response.on('close', () => clearInterval(drip));
    });
    await app.create('feeds', { name: 'slow', url: source.url });
    expect((await app.admin.post(TRIGGER).expect(200)).body).to.include({ status: 'running' });

    app.clock.advance(MINUTE - SECOND);
    await eventually(async () => {
      expect(await app.db.knex('job_runs').pluck('lease_until')).to.deep.equal([app.clock.now() + MINUTE]);
    });
    app.clock.advance(MINUTE - SECOND);
    expect((await replica.admin.post(TRIGGER).expect(409)).body.error).to.equal('job_running');
    expect(source.requests).to.have.length(1);
  }).timeout(2 * MINUTE);
});
