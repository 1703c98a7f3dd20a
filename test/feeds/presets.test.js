import { PRESETS } from '#src/feeds/presets.js';
import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { feedCalls } from '../support/feed-source.js';

/** Each publisher's shape, with addresses of our own. */
const SHAPES = {
  googlebot:
    '{"creationTime":"2026-01-30T23:00:00.000000","prefixes":[{"ipv6Prefix":"2001:db8::/64"},{"ipv4Prefix":"192.0.2.0/27"}]}',
  fastly: '{"addresses":["192.0.2.0/27"],"ipv6_addresses":["2001:db8::/64"]}',
  cloudfront:
    '{"CLOUDFRONT_GLOBAL_IP_LIST": ["192.0.2.0/27"], "CLOUDFRONT_REGIONAL_EDGE_IP_LIST": ["198.51.100.0/26"]}',
  cloudflare:
    '{"result":{"ipv4_cidrs":["192.0.2.0/27"],"ipv6_cidrs":["2001:db8::/64"],"etag":"38f7"},"success":true,"errors":[],"messages":[]}',
  uptimerobot: '192.0.2.7\r\n2001:db8::7\r\n',
};

describe('feed presets', () => {
  it('are read whole, in the shape of each publisher of an allow list', async () => {
    const app = await startApp();
    for (const [name, body] of Object.entries(SHAPES)) {
      const { action, field } = PRESETS.find((preset) => preset.name === name);
      const feed = feedCalls(app.admin, await app.create('feeds', { name, action, field }));
      const answer = await feed.upload(body);
      expect(answer.body, `${name}: ${answer.text}`).to.include({ accepted: 2, rejected: 0 });
    }
  });

  it('say which one is frozen', async () => {
    expect(await cliOutput(['feed:presets'], {})).to.match(/feodo: Not recommended.*frozen/);
  });
});

describe('a feed that has not changed for 30 days', () => {
  it('needs attention, however often it was refreshed, until its entries differ', async () => {
    const app = await startApp();
    const feed = feedCalls(app.admin, await app.create('feeds', { name: 'frozen' }));
    const unchangedAfter = async (days, body) => {
      app.clock.advance(days * DAY);
      await feed.upload(body).expect(200);
      return (await app.attention('feed_unchanged')).map(({ name, level }) => `${name} ${level}`);
    };
    expect(await unchangedAfter(0, '192.0.2.1')).to.deep.equal([]);
    expect(await unchangedAfter(29, '# Updated today\n192.0.2.1')).to.deep.equal([]);
    expect(await unchangedAfter(1, '192.0.2.1')).to.deep.equal(['frozen warning']);
    expect(await unchangedAfter(1, '192.0.2.2')).to.deep.equal([]);
    expect((await feed.read()).last_changed_at).to.equal(app.clock.in(0));
  });
});
