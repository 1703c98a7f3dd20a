import { expect } from 'chai';
import { DatabaseUnavailable } from '#src/platform/database/faults.js';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { BEHIND_A_PROXY, Bouncer, MODELS } from './bouncer.js';

const NOTHING = { new: [], deleted: [] };
const hosts = (count, first = 32) =>
  Array.from({ length: count }, (_, n) => `${first}.0.${n >> 8}.${n & 255}`);

describe('the stream of CrowdSec decisions', () => {
  let app, reporter, consumer, bouncer;
  beforeEach(async () => {
    app = await startApp({ env: BEHIND_A_PROXY });
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
    bouncer = new Bouncer(app, consumer);
  });
  const rowsIn = async (table) => (await app.db.knex(table)).length;
  const refuseWrites = () => {
    app.db.transaction = () => Promise.reject(new DatabaseUnavailable('the disk is full'));
    return () => delete app.db.transaction;
  };

  it('starts with the whole list, as hosts and ranges that are never merged, and then has nothing', async () => {
    await reporter.reportAll([
      '192.0.2.2',
      '192.0.2.3',
      { ip: '192.0.2.3', category: 'spam' },
      '2001:db8::1',
    ]);
    await app.block('198.51.100.0/24', { expires_at: app.clock.in(2 * HOUR) });
    await app.settled();
    const { body } = await bouncer.request({ startup: true }).expect(200).expect('Content-Encoding', 'gzip');
    expect(body.new.map(({ value, scope, scenario }) => [value, scope, scenario])).to.deep.equal([
      ['192.0.2.2', 'Ip', 'irdb/brute_force'],
      ['192.0.2.3', 'Ip', 'irdb/brute_force+spam'],
      ['198.51.100.0/24', 'Range', 'irdb/manual'],
      ['2001:db8::1', 'Ip', 'irdb/brute_force'],
    ]);
    expect(parseInt(body.new[2].duration)).to.be.within(7200, 7260);
    expect(new Set(body.new.map(({ id }) => id).filter(Number.isSafeInteger)).size).to.equal(4);
    expect(body.deleted).to.deep.equal([]);
    expect(await bouncer.poll()).to.deep.equal(NOTHING);
  });

  it('sends each change three times, so that two answers in a row may be lost', async () => {
    await reporter.report('192.0.2.1');
    await bouncer.start();
    await app.allow('192.0.2.1');
    await reporter.report('192.0.2.2');
    for (const lost of [true, true, false])
      expect(await bouncer.poll({ lost })).to.deep.equal({ new: ['192.0.2.2'], deleted: ['192.0.2.1'] });
    expect(await bouncer.poll()).to.deep.equal(NOTHING);
  });

  it('gives every change to each host that shares a token, and moves no cursor on HEAD', async () => {
    const other = await new Bouncer(app, consumer, { address: '2001:db8::2' }).start();
    await bouncer.start();
    await app.block('192.0.2.1');
    await bouncer.drain();
    for (let times = 0; times < 4; times++) await other.request({ method: 'head' }).expect(200);
    expect((await other.poll()).new).to.deep.equal(['192.0.2.1']);
  });

  it('replaces a ban that grows much longer or shorter at once, and one that grows a little before it ends', async () => {
    const { id } = await app.block('192.0.2.1', { expires_at: app.clock.in(2 * HOUR) });
    await bouncer.start();
    const endIn = async (ms) => {
      await app.change('manual-blocks', id, { expires_at: app.clock.in(ms) });
      await bouncer.drain();
      return bouncer.ends.get('192.0.2.1') - app.clock.now();
    };
    expect(await endIn(40 * HOUR)).to.be.closeTo(40 * HOUR, 2 * MINUTE);
    expect(await endIn(20 * HOUR)).to.be.closeTo(20 * HOUR, 2 * MINUTE);
    expect(await endIn(21 * HOUR)).to.be.closeTo(20 * HOUR, 2 * MINUTE);
    app.clock.advance(19 * HOUR);
    expect(await bouncer.poll()).to.deep.equal({ new: ['192.0.2.1'], deleted: ['192.0.2.1'] });
    expect(bouncer.ends.get('192.0.2.1') - app.clock.now()).to.be.closeTo(2 * HOUR, 2 * MINUTE);
  });

  for (const [name, model] of Object.entries(MODELS)) {
    it(`leaves a repeat offender banned for longer in the ${name} bouncer, after every answer`, async () => {
      bouncer = await new Bouncer(app, consumer, { model }).start();
      await reporter.report('192.0.2.1');
      await bouncer.drain();
      await reporter.report('192.0.2.1');
      for (const startup of [undefined, undefined, true, undefined]) {
        await bouncer.poll({ startup });
        expect(bouncer.ends.get('192.0.2.1') - app.clock.now()).to.be.at.least(7 * DAY);
      }
    });
  }

  it('renews long bans a share at a time, while they still have days left', async () => {
    const patient = await app.addConsumer({ policy: { thresholds: { brute_force: 0.001 } } });
    await reporter.reportAll(hosts(280));
    bouncer = await new Bouncer(app, patient).start();
    for (let day = 0; day < 16; day++) {
      app.clock.advance(DAY);
      expect((await bouncer.poll()).new.length).to.be.within(20, 60);
      await bouncer.drain();
      expect(bouncer.held).to.have.length(280);
      expect(Math.min(...bouncer.ends.values()) - app.clock.now()).to.be.at.least(7 * DAY);
    }
  });

  it('deletes what left the list while no server ran, and resends nothing else', async () => {
    await reporter.reportAll(['192.0.2.1', '192.0.2.2']);
    await bouncer.start();
    await app.allow('192.0.2.1');
    await app.restart();
    expect(await bouncer.poll()).to.deep.equal({ new: [], deleted: ['192.0.2.1'] });
  });

  it('keeps one cursor across replicas, and one that lags undoes nothing', async () => {
    await reporter.report('192.0.2.1');
    const replica = await app.replica();
    await bouncer.start();
    await replica.services.lists.follower.stop();
    await app.allow('192.0.2.1');
    await bouncer.poll();
    const { body } = await bouncer.request({ from: replica });
    expect([body.new.length, body.deleted.length]).to.deep.equal([0, 1]);
    await bouncer.poll();
    expect(await bouncer.poll({ from: replica })).to.deep.equal(NOTHING);
  });

  it('loses nothing when bouncers poll two replicas at once while the list changes', async () => {
    const replicas = [app, await app.replica()];
    const bouncers = hosts(6, 33).map((address) => new Bouncer(app, consumer, { address }));
    await Promise.all(bouncers.map((each, n) => each.start({ from: replicas[n % 2] })));
    for (const [round, ip] of hosts(8).entries()) {
      await Promise.all([
        reporter.report(ip),
        round % 3 === 2 && app.allow(`32.0.0.${round - 1}`),
        ...bouncers.map((each, n) => each.poll({ from: replicas[(n + round) % 2] })),
      ]);
    }
    for (const each of bouncers) {
      await each.poll();
      expect(each.held).to.deep.equal([0, 2, 3, 5, 6, 7].map((n) => `32.0.0.${n}`));
    }
  });

  it('follows a consumer to another policy, even if the first is deleted, and leaves shared bans in place', async () => {
    const moved = await app.addConsumer({ policy: { thresholds: { spam: 0.5 } } });
    await reporter.reportAll([{ ip: '192.0.2.1', category: 'spam' }, '192.0.2.2']);
    await app.block('192.0.2.3');
    bouncer = await new Bouncer(app, moved).start();
    const { id } = await app.create('policies', { name: 'other', thresholds: { brute_force: 0.5 } });
    await app.change('consumers', moved.id, { policy_id: id });
    await app.admin.delete(`/api/v1/admin/policies/${moved.policyId}`).expect(204);
    await app.restart();
    expect((await bouncer.poll()).deleted).to.deep.equal(['192.0.2.1']);
    expect(bouncer.held).to.deep.equal(['192.0.2.2', '192.0.2.3']);
  });

  it('sets right a bouncer whose address changed, or that was killed and left its sets behind', async () => {
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '192.0.2.3']);
    await bouncer.start();
    await app.allow('192.0.2.1');
    await bouncer.start();
    expect(bouncer.held).to.deep.equal(['192.0.2.2', '192.0.2.3']);
    await app.allow('192.0.2.2');
    bouncer.address = '203.0.113.99';
    await bouncer.poll();
    expect(bouncer.held).to.deep.equal(['192.0.2.3']);
  });

  it('filters changes and whole lists alike', async () => {
    const host = '192.0.2.1';
    const range = '198.51.100.0/24';
    const cases = [
      [{ scopes: 'ip,range', origins: 'cscli,irdb', community_pull: false }, [host, range]],
      [{ scopes: 'Ip', origins: '' }, [host]],
      [{ scopes: 'country' }, []],
      [{ origins: 'crowdsec' }, []],
      [{ scenarios_containing: 'ssh,BRUTE' }, [host]],
      [{ scenarios_not_containing: 'brute' }, [range]],
    ].map(([filter, values], n) => [
      new Bouncer(app, consumer, { address: `203.0.113.${n}`, filter }),
      values,
    ]);
    await app.block('192.0.2.99');
    for (const [each] of cases) await each.start();
    await app.allow('192.0.2.99');
    await reporter.report(host);
    await app.block(range);
    for (const [each, values] of cases) {
      expect((await each.poll()).new, JSON.stringify(each.filter)).to.deep.equal(values);
      expect(each.held).to.deep.equal(values);
      expect((await each.poll({ startup: true })).new).to.deep.equal(values);
    }
  });

  it('holds a first pull while the lists load, where any other poll gets 503', async () => {
    await app.block('192.0.2.1');
    const { lists } = app.services;
    Object.defineProperty(lists, 'ready', { value: false, configurable: true });
    await bouncer.request().expect(503, { message: 'unavailable' });
    // Loading ends only once somebody waits for it.
    Object.defineProperty(lists, 'loaded', { get: () => Promise.resolve().then(() => delete lists.ready) });
    expect((await bouncer.start()).held).to.deep.equal(['192.0.2.1']);
  });

  it('deletes a ban whose scenario no longer passes the filter', async () => {
    await reporter.report('192.0.2.1');
    const filter = { scenarios_not_containing: 'spam' };
    bouncer = await new Bouncer(app, consumer, { filter, model: MODELS.traefik }).start();
    await reporter.report('192.0.2.1', { category: 'spam' });
    expect(await bouncer.poll()).to.deep.equal({ new: [], deleted: ['192.0.2.1'] });
  });

  it('follows a list of many pages through changes in all of them', async () => {
    await reporter.reportAll([...hosts(5000), ...hosts(100, 33)]);
    await bouncer.start();
    await app.allow('32.0.0.0/20');
    await reporter.reportAll(['31.0.0.1', '32.0.200.1', '2001:db8::1']);
    const changes = await bouncer.poll();
    expect([changes.new.length, changes.deleted.length]).to.deep.equal([3, 4096]);
    expect(bouncer.held).to.deep.equal((await consumer.list()).sort());
  });

  it('answers empty polls and starting bouncers while the database takes no writes, and loses no change', async () => {
    await reporter.report('192.0.2.1');
    await bouncer.start();
    let allowWrites = refuseWrites();
    expect(await bouncer.poll()).to.deep.equal(NOTHING);
    allowWrites();

    await app.allow('192.0.2.1');
    allowWrites = refuseWrites();
    await bouncer.request().expect(503, { message: 'unavailable' });
    const late = await new Bouncer(app, consumer, { address: '203.0.113.2' }).start();
    allowWrites();
    for (const each of [bouncer, late]) expect((await each.poll()).deleted).to.deep.equal(['192.0.2.1']);
  });

  it('stores nothing for a policy that no bouncer pulls, bounds the rest, and clears it once all bans have lapsed', async () => {
    await app.block('192.0.2.1');
    await consumer.list();
    expect(await rowsIn('bouncer_ledgers')).to.equal(0);

    await reporter.reportAll(hosts(400));
    await bouncer.start();
    const eager = await new Bouncer(app, consumer, { address: '203.0.113.2' }).start();
    for (const [threshold, size] of [5, 0.5, 5].map((each) => [each, each > 1 ? 1 : 401])) {
      await app.change('policies', consumer.policyId, { thresholds: { brute_force: threshold } });
      await eager.poll();
      expect(eager.held).to.have.length(size);
    }
    await app.services.decisionStream.tidy();
    expect(await rowsIn('bouncer_ledgers')).to.equal(1);
    await app.restart();
    await bouncer.poll();
    expect(bouncer.held).to.deep.equal(['192.0.2.1']);

    app.clock.advance(16 * DAY);
    await app.services.decisionStream.tidy();
    expect([await rowsIn('bouncer_ledgers'), await rowsIn('bouncer_cursors')]).to.deep.equal([0, 0]);
    expect(bouncer.held).to.deep.equal([]);
    await bouncer.poll();
    expect(bouncer.held).to.deep.equal(['192.0.2.1']);
  });

  it('keeps the newest 10,000 cursors of a token', async () => {
    const rows = hosts(10_005).map((address, n) => [consumer.tokenId, address, '[]', app.clock.now() - n]);
    await app.db.transaction((tx) =>
      tx.sql.insert('bouncer_cursors', ['token_id', 'address', 'positions', 'moved_at'], rows),
    );
    await app.services.decisionStream.tidy();
    expect(await app.db.knex('bouncer_cursors').pluck('address'))
      .to.include('32.0.0.0')
      .and.have.length(10_000);
  });
});
