import { expect } from 'chai';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { eventually } from '../support/http.js';

describe('the blocklist', () => {
  let app, reporter, consumer;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
  });
  const list = async (query) => (await app.settled(), consumer.list(query));
  const pull = async (query = '') => (
    await app.settled(),
    consumer.get(`/api/v1/blocklist${query}`).expect(200)
  );

  it('is one comment line when empty', async () => {
    const { text, type } = await pull();
    expect(type).to.equal('text/plain');
    expect(text).to.match(/^#[^\n]*\n$/);
  });

  it('holds reported addresses in numeric order, IPv4 first', async () => {
    await reporter.reportAll(['2001:DB8::1', '198.51.100.7', '100::2', '9.9.9.1', '198.51.100.10']);
    expect((await pull()).text).to.equal('9.9.9.1\n198.51.100.7\n198.51.100.10\n100::2\n2001:db8::1\n');
  });

  it('gives source, categories and a rounded expiry as JSON', async () => {
    await reporter.report('192.0.2.1', { category: 'spam' });
    await reporter.report('192.0.2.1', { category: 'ddos' });
    await app.block('198.51.100.0/24');
    const spamEnds = new Date(Math.ceil((app.clock.now() + 7.5 * DAY + 1) / MINUTE) * MINUTE).toISOString();
    expect((await pull('?format=json')).body).to.deep.equal({
      policy: 'strict',
      count: 2,
      entries: [
        { value: '192.0.2.1', source: 'score', categories: ['ddos', 'spam'], expires_at: spamEnds },
        { value: '198.51.100.0/24', source: 'manual', categories: [], expires_at: null },
      ],
    });
  });

  it('drops an address at the moment its score falls below the threshold', async () => {
    await reporter.report('192.0.2.1', { category: 'spam' });
    app.clock.advance(7.5 * DAY);
    expect(await list()).to.deep.equal(['192.0.2.1']);
    app.clock.advance(1);
    expect(await list()).to.deep.equal([]);
  });

  it('cuts one allowlisted host out of a /24, leaving 8 entries', async () => {
    await app.block('198.51.100.0/24');
    await app.allow('198.51.100.7');
    expect(await consumer.list()).to.deep.equal(
      ['0/30', '4/31', '6', '8/29', '16/28', '32/27', '64/26', '128/25'].map((end) => `198.51.100.${end}`),
    );
  });

  it('drops an address that is allowlisted after it was listed, and lists it again when that ends', async () => {
    await reporter.report('192.0.2.1');
    await app.allow('192.0.2.0/24', { expires_at: app.clock.in(HOUR) });
    expect(await consumer.list()).to.deep.equal([]);
    app.clock.advance(HOUR);
    expect(await list()).to.deep.equal(['192.0.2.1']);
  });

  it('leaves out an entry inside a wider one, until the wider one goes', async () => {
    const wide = await app.block('198.51.100.0/23');
    await app.block('198.51.101.0/24');
    await reporter.report('198.51.100.9');
    expect(await list()).to.deep.equal(['198.51.100.0/23']);
    await app.admin.delete(`/api/v1/admin/manual-blocks/${wide.id}`).expect(204);
    expect(await consumer.list()).to.deep.equal(['198.51.100.9', '198.51.101.0/24']);
  });

  it('keeps an address that is blocked for 2 and for 4 hours until the later end', async () => {
    await app.block('192.0.2.1', { expires_at: app.clock.in(4 * HOUR) });
    await app.block('192.0.2.1', { expires_at: app.clock.in(2 * HOUR) });
    app.clock.advance(3 * HOUR);
    expect(await list()).to.deep.equal(['192.0.2.1']);
    app.clock.advance(HOUR);
    expect(await list()).to.deep.equal([]);
  });

  it('lists private ranges only with include_private, and loopback and link-local never', async () => {
    await reporter.reportAll(['10.1.2.3', '127.0.0.1', '169.254.1.1', 'fd00::1', 'fe80::1', '::1']);
    await app.block('192.168.0.0/15');
    expect(await list()).to.deep.equal(['192.169.0.0/16']);
    await app.change('policies', consumer.policyId, { include_private: true });
    expect(await consumer.list()).to.deep.equal(['10.1.2.3', '192.168.0.0/15', 'fd00::1']);
  });

  it('follows an edit of its policy, and of its consumer, from the next request', async () => {
    await reporter.report('192.0.2.1');
    await app.block('192.0.2.9');
    await app.change('policies', consumer.policyId, {
      thresholds: { spam: 1 },
      include_manual_blocks: false,
    });
    expect(await consumer.list()).to.deep.equal([]);
    await app.change('consumers', consumer.id, { policy_id: (await app.find('policies', 'paranoid')).id });
    expect(await consumer.list()).to.deep.equal(['192.0.2.1', '192.0.2.9']);
  });

  it('answers 304 to its ETag, weak or in a list, until it changes', async () => {
    await reporter.report('192.0.2.1');
    const { etag } = (await pull()).headers;
    await reporter.report('192.0.2.1');
    for (const held of [etag, `W/${etag}`, `"other", ${etag}`]) {
      await consumer.get('/api/v1/blocklist').set('If-None-Match', held).expect(304).expect('ETag', etag);
    }
    await app.block('192.0.2.2');
    await consumer.get('/api/v1/blocklist').set('If-None-Match', etag).expect(200);
  });

  it('has the same ETags after a restart and on a replica', async () => {
    const replica = await app.replica();
    await reporter.reportAll(
      Array.from({ length: 5000 }, (_, n) => `198.18.${(n * 37) % 256}.${Math.floor(n / 256)}`),
    );
    app.clock.advance(HOUR);
    await reporter.report('198.18.0.0', { category: 'spam' });
    const etags = async (site) => {
      await site.settled();
      const get = (format) => site.as(consumer.token).get(`/api/v1/blocklist?format=${format}`).expect(200);
      return [(await get('text')).headers.etag, (await get('json')).headers.etag];
    };
    const before = await etags(app);
    await app.restart();
    expect(await etags(app)).to.deep.equal(before);
    expect(await etags(replica)).to.deep.equal(before);
  });

  it('sends the same body with and without gzip, and its length alone to HEAD', async () => {
    await reporter.reportAll(Array.from({ length: 5000 }, (_, n) => `198.18.${n >> 8}.${n & 255}`));
    const zipped = await pull('?format=json');
    const plain = await consumer.get('/api/v1/blocklist?format=json').set('Accept-Encoding', 'gzip;q=0');
    const head = await consumer.head('/api/v1/blocklist?format=json').set('Accept-Encoding', 'identity');
    expect([zipped.headers['content-encoding'], plain.headers['content-encoding']]).to.deep.equal([
      'gzip',
      undefined,
    ]);
    expect(zipped.text).to.equal(plain.text);
    expect(zipped.body.entries).to.have.length(5000);
    expect(Number(head.headers['content-length'])).to.equal(plain.text.length);
  });

  it('gives one family, or the fewest CIDRs, on request', async () => {
    await reporter.reportAll([
      '192.0.2.0',
      '192.0.2.1',
      '192.0.2.2',
      '192.0.2.3',
      '192.0.2.4',
      '2001:db8::',
      '2001:db8::1',
    ]);
    expect(await list('family=6')).to.deep.equal(['2001:db8::', '2001:db8::1']);
    expect(await list('aggregate=true')).to.deep.equal(['192.0.2.0/30', '192.0.2.4', '2001:db8::/127']);
    expect(await list('aggregate=true&family=4')).to.deep.equal(['192.0.2.0/30', '192.0.2.4']);
  });

  it('keeps manual blocks, then what stays longest, under a limit, and reports the cut', async () => {
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '192.0.2.3', '192.0.2.3']);
    await app.block('192.0.2.9', { expires_at: app.clock.in(HOUR) });
    expect(await list('limit=2')).to.deep.equal(['192.0.2.3', '192.0.2.9']);
    expect(await list('limit=3')).to.deep.equal(['192.0.2.1', '192.0.2.3', '192.0.2.9']);
    expect((await pull('?limit=1')).headers).to.include({
      'x-blocklist-truncated': '3',
      'x-blocklist-count': '1',
    });
    expect((await pull('?limit=4')).headers).not.to.have.property('x-blocklist-truncated');
  });

  it('refuses bad options by name, and ignores unknown ones', async () => {
    for (const query of ['format=xml', 'family=5', 'limit=0', 'name=a;b', 'name=a%0A', 'aggregate=maybe']) {
      const { body } = await consumer.get(`/api/v1/blocklist?${query}`).expect(400);
      expect(body.details).to.have.all.keys(query.split('=')[0]);
    }
    await consumer.get('/api/v1/blocklist?_=1&cache=').expect(200);
  });

  it('takes the token as a Basic password, and challenges for it', async () => {
    await app.anonymous.get('/api/v1/blocklist').auth('anyone', consumer.token).expect(200);
    await app.anonymous
      .get('/api/v1/blocklist')
      .expect(401)
      .expect('WWW-Authenticate', /^Basic /);
    await app.anonymous.get('/api/v1/admin/me').auth('anyone', app.adminToken).expect(401);
  });

  it('looks up one address, in any spelling', async () => {
    await app.block('2001:db8::/64');
    await app.block('192.0.2.1');
    await consumer.get('/api/v1/check?ip=2001:DB8::0:1').expect(200, { ip: '2001:db8::1', listed: true });
    await consumer.get('/api/v1/check?ip=::ffff:192.0.2.1').expect(200, { ip: '192.0.2.1', listed: true });
    await consumer.get('/api/v1/check?ip=192.0.2.2').expect(200, { ip: '192.0.2.2', listed: false });
    for (const query of ['', '?ip=', '?ip=010.1.1.1', '?ip=192.0.2.1&ip=192.0.2.2']) {
      expect((await consumer.get(`/api/v1/check${query}`).expect(400)).body.details).to.have.all.keys('ip');
    }
  });

  it('shows the last pull, and audits one a minute', async () => {
    const pullAfter = async (ms) => {
      app.clock.advance(ms);
      await consumer.list();
      await app.services.blocklists.pulls.flush();
    };
    for (const ms of [0, 20_000, 20_000, 20_000]) await pullAfter(ms);
    expect((await app.find('consumers', consumer.name)).last_pulled_at).to.equal(app.clock.in(0));
    const rows = await app.db.knex('audit_log').where({ action: 'blocklist.pulled', actor_id: consumer.id });
    expect(rows).to.have.length(2);
  });

  it('catches up by reloading when it has missed changes', async () => {
    const replica = await app.replica();
    await replica.services.lists.stop();
    await reporter.report('192.0.2.1');
    await app.db.transaction((tx) => tx.knex('changes').delete());
    await app.block('192.0.2.2');
    replica.services.lists.start();
    await eventually(() =>
      replica.as(consumer.token).get('/api/v1/blocklist').expect(200, '192.0.2.1\n192.0.2.2\n'),
    );
  });
});
