import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

const BEAT = { version: '0.2.0', mode: 'enforce', entries: 3, dropped: 0 };

describe('hosts', () => {
  let app, web;
  beforeEach(async () => {
    app = await startApp({ env: { METRICS_TOKEN: 'metrics' } });
    web = await app.addConsumer({ name: 'web' });
  });
  const beat = (fields, host = web) => host.post('/api/v1/heartbeat', { ...BEAT, ...fields }).expect(204);
  const get = async (path) => (await app.admin.get(`/api/v1/admin/${path}`).expect(200)).body;
  const statuses = async () => (await get('hosts')).items.map(({ status }) => status);
  const warnings = async () => (await app.attention('host_behind', 'host_silent')).map(({ kind }) => kind);

  it('are in step, behind or silent by their last heartbeat, and need attention unless in step', async () => {
    expect(await statuses()).to.deep.equal([]);
    await beat();
    expect([await statuses(), await warnings()]).to.deep.equal([['in_step'], []]);
    await beat({ last_error: 'nft exited with 1' });
    expect([await statuses(), await warnings()]).to.deep.equal([['behind'], ['host_behind']]);
    app.clock.advance(3 * MINUTE + 1);
    expect([await statuses(), await warnings()]).to.deep.equal([['silent'], ['host_silent']]);
    expect([(await get('hosts?status=silent')).total, (await get('hosts?status=behind')).total]).to.eql([
      1, 0,
    ]);
    await app.change('consumers', web.id, { is_active: false });
    expect([await statuses(), await warnings()]).to.deep.equal([[], []]);
  });

  it('add up what they stopped by hour and by address, apart from what they only observed', async () => {
    const trial = await app.addConsumer({ name: 'trial' });
    await beat({ dropped: 10, top: [{ ip: '192.0.2.7', packets: 6 }] });
    app.clock.advance(HOUR);
    await beat({ dropped: 5, top: [{ ip: '::ffff:192.0.2.7', packets: 1 }] });
    await beat({ mode: 'observe', dropped: 4, top: [{ ip: '192.0.2.7', packets: 4 }] }, trial);

    const hours = (await get('stats/dashboard')).stopped_per_hour.slice(-2);
    expect(hours.map(({ stopped, observed }) => [stopped, observed])).to.deep.equal([
      [10, 0],
      [5, 4],
    ]);
    const { stops } = await get('ips/192.0.2.7');
    expect(stops.map(({ name, stopped, observed }) => [name, stopped, observed])).to.eql([
      ['web', 7, 0],
      ['trial', 0, 4],
    ]);
    const { text } = await app.as('metrics').get('/metrics').expect(200);
    for (const line of [
      'irdb_stopped_total{host="web"} 15',
      'irdb_observed_total{host="trial"} 4',
      'irdb_hosts{status="in_step"} 2',
      'irdb_address_stopped{ip="192.0.2.7"} 7',
    ])
      expect(text).to.include(line);

    app.clock.advance(91 * DAY);
    await app.services.jobs.runDue();
    expect((await get('hosts?name=web')).items[0]).to.include({ stopped_24h: 0, stopped_total: 15 });
    expect([await app.db.knex('stop_counts'), (await get('ips/192.0.2.7')).stops]).to.deep.equal([[], []]);
  });

  it('store nothing of a heartbeat that is wrong', async () => {
    for (const fields of [{ dropped: -1 }, { top: [{ ip: 'x', packets: 1 }] }, { mode: 'other' }])
      await web.post('/api/v1/heartbeat', { ...BEAT, ...fields }).expect(400);
    expect(await statuses()).to.deep.equal([]);
  });

  it('include a bouncer, by its usage metrics, whose bytes are not counted', async () => {
    const bouncer = app.as(undefined, { 'X-Api-Key': web.token });
    const items = [
      { name: 'dropped', unit: 'packet', value: 12, labels: { origin: 'irdb', ip_type: 'ipv4' } },
      { name: 'dropped', unit: 'packet', value: 3, labels: { origin: 'irdb', ip_type: 'ipv6' } },
      { name: 'dropped', unit: 'byte', value: 900 },
      { name: 'processed', unit: 'packet', value: 5000 },
      { name: 'active_decisions', unit: 'ip', value: 40 },
    ];
    const component = {
      type: 'crowdsec-firewall-bouncer',
      version: 'v0.0.31',
      metrics: [{ meta: {}, items }],
    };
    const body = JSON.stringify({ remediation_components: [component] });
    await bouncer.post('/v1/usage-metrics', body).type('json').expect(201);
    await bouncer.post('/v1/usage-metrics', gzipSync(body)).set('Content-Encoding', 'gzip').expect(201);
    for (const junk of ['', 'null', '{"remediation_components":[7]}', '{'])
      await bouncer.post('/v1/usage-metrics', junk).expect(201);
    app.clock.advance(30 * MINUTE);
    expect((await get('hosts')).items[0]).to.include({
      kind: 'bouncer',
      program: component.type,
      status: 'in_step',
      entries: 40,
      stopped_24h: 30,
    });
  });
});
