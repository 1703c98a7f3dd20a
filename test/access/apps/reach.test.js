import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { contract } from '../../support/conformance.js';
import { APP, Delegation } from '../../support/delegation.js';

const ADMIN = '/api/v1/admin';
const IP = '192.0.2.7';
const OPEN_TO_ALL = ['categories.read', 'manual_blocks.read', 'allowlist.read', 'ips.read', 'stats.read'];

describe('what an app can reach', () => {
  let site, app, person, shown, hidden;

  async function addRecords(name) {
    const feed = await app.create('feeds', { name: `${name}-feed` });
    await app.admin.put(`${ADMIN}/feeds/${feed.id}/entries`).type('text').send(IP).expect(200);
    const policy = { name: `${name}-policy`, thresholds: { brute_force: 0.5 } };
    const consumer = await app.addConsumer({ name: `${name}-consumer`, policy });
    const reporter = await app.addReporter({ name: `${name}-reporter` });
    await reporter.report(IP, { metadata: { note: `${name}-note` } });
    await consumer.list();
    return {
      policies: [consumer.policyId],
      feeds: [feed.id],
      consumers: [consumer.id],
      reporters: [reporter.id],
    };
  }

  before(async () => {
    site = await Delegation.start({ keep: true });
    app = site.app;
    shown = await addRecords('shown');
    hidden = await addRecords('hidden');
    await app.change('policies', shown.policies[0], { feeds: ['shown-feed', 'hidden-feed'] });
    await app.services.blocklists.pulls.flush();
    await app.settled();
  });
  beforeEach(async () => (person = await site.addPerson('admin')));

  it('is the approved records: others are 403, and missing from lists', async () => {
    const client = await site.approve(person, { role: 'viewer', ...shown });
    for (const type of ['policies', 'feeds']) {
      const { body } = await client.get(`${ADMIN}/${type}`).expect(200);
      expect([body.total, body.items.map(({ id }) => id)]).to.eql([1, shown[type]]);
      await client.get(`${ADMIN}/${type}/${shown[type]}`).expect(200);
      await client.get(`${ADMIN}/${type}/${hidden[type]}`).expect(403, { error: 'forbidden' });
      await client.get(`${ADMIN}/${type}/999`).expect(403);
    }
    await client.get(`${ADMIN}/policies/${hidden.policies}/score-distribution`).expect(403);
    await client.post(`${ADMIN}/policies/preview`, { policy_id: hidden.policies[0] }).expect(403);
  });

  it('is no record at all when none was ticked', async () => {
    const client = await site.approve(person, { role: 'operator' });
    expect((await client.get(`${ADMIN}/policies`).expect(200)).body.items).to.eql([]);
    expect((await client.get(`${ADMIN}/ips/${IP}`).expect(200)).body.policies).to.eql([]);
    expect((await client.get(`${ADMIN}/ips/${IP}/reports`).expect(200)).body.total).to.equal(0);
  });

  it('leaves the other records out of addresses and the dashboard', async () => {
    await site.approve(person, { role: 'viewer', ...shown });
    const read = async (path) => {
      const { text } = await app
        .as(await site.sign({ sub: person.subject }))
        .get(ADMIN + path)
        .expect(200);
      expect(text).to.not.include('hidden');
      expect((await person.get(ADMIN + path)).text).to.include('hidden');
      return text;
    };
    expect(await read(`/ips/${IP}`))
      .to.include('shown-policy')
      .and.include('shown-feed')
      .and.include('A block feed');
    expect(await read(`/ips/${IP}/reports`)).to.include('shown-note');
    expect(await read('/stats/dashboard'))
      .to.include('shown-policy')
      .and.include('shown-reporter');
    app.clock.advance(2 * DAY);
    expect(await read('/stats/dashboard'))
      .to.include('shown-consumer')
      .and.include('shown-reporter');

    const client = app.as(await site.sign({ sub: person.subject }));
    await client.get(`${ADMIN}/ips?reporter_id=${shown.reporters}`).expect(200);
    await client.get(`${ADMIN}/ips?reporter_id=${hidden.reporters}`).expect(403);
  });

  it('includes writing to a list only if that list was ticked, and the audit row names app and person', async () => {
    const requested = { lists: ['manual_blocks', 'allowlist'] };
    const entry = { value: '198.51.100.1' };
    const unticked = await site.approve(person, { role: 'operator' }, { requested });
    await unticked.post(`${ADMIN}/manual-blocks`, entry).expect(403);

    const client = await site.approve(person, { role: 'operator', lists: ['manual_blocks'] }, { requested });
    await client.post(`${ADMIN}/manual-blocks`, entry).expect(201);
    await client.post(`${ADMIN}/allowlist`, entry).expect(403);
    const [row] = await site.audited('manual_block.created');
    expect(row).to.include({ actor_kind: 'app', actor_id: client.id, actor_name: APP });
    expect(row.details).to.include({ on_behalf_of_user_id: person.id, on_behalf_of: person.subject });
  });

  it('follows what the person can do now', async () => {
    const client = await site.approve(person, { role: 'operator', lists: ['allowlist'], ...shown });
    const allow = () => client.post(`${ADMIN}/allowlist`, { value: '198.51.100.2' });
    const role = async () => (await client.get(`${ADMIN}/me`).expect(200)).body.role;
    await site.setRole(person, 'viewer');
    await allow().expect(403);
    expect(await role()).to.equal('viewer');
    await site.setRole(person, 'none');
    for (const path of ['policies', `policies/${shown.policies}`, 'ips'])
      await client.get(`${ADMIN}/${path}`).expect(403);
    await site.setRole(person, 'admin');
    await allow().expect(201);
    expect(await role()).to.equal('operator');
  });

  it('is, over the whole contract, no more than this with everything ticked by an admin', async () => {
    const lists = ['manual_blocks', 'allowlist'];
    const { jwt } = await site.approve(person, { role: 'operator', lists, ...shown });
    const client = app.as((await site.exchange(jwt).expect(200)).body.access_token);
    const global = [...OPEN_TO_ALL, 'manual_blocks.write', 'allowlist.write'];
    const ids = {
      policy: shown.policies,
      feed: shown.feeds,
      reporter: shown.reporters,
      consumer: shown.consumers,
    };

    for (const { id, method, path, tokenKinds, permission, scope } of contract.operations) {
      if (!tokenKinds.includes('user')) continue;
      const filled = path.replace('{ip}', IP).replace(/\{\w+\}/g, ids[scope]?.[0] ?? 999);
      const { status } = await client[method.toLowerCase()](filled);
      const open =
        ['getMe', 'getMyAccess'].includes(id) ||
        global.includes(permission) ||
        (scope !== undefined && ['policies.read', 'feeds.read'].includes(permission));
      expect(status, id).to.be.oneOf(open ? [200, 400, 404] : [403]);
    }
  });
});
