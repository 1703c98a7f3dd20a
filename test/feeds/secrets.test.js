import { expect } from 'chai';
import { fetchCopy } from '#src/feeds/read-copy.js';
import { startFeedSource } from '../support/feed-source.js';

const KEY = 'Zq7Xw9Kv3Jp5Ym8Rt2Hn6Bd4';
const FEED = { copy: null, column_hint: null, field_hint: null, max_addresses: 100, max_ipv6_networks: 100 };

describe("a source that quotes its URL's key", () => {
  let source;
  beforeEach(async () => {
    source = await startFeedSource();
  });

  /** What IRDB keeps of the words in that answer. */
  async function kept(answer, url = `${source.url}?key=${KEY}`, feed = FEED) {
    source.answer = answer;
    const options = { admits: () => true, signal: new AbortController().signal, timeoutMs: 30_000 };
    const { copy, reason } = await fetchCopy(feed, url, options);
    return reason ?? copy.facts.result.errors.map(({ text }) => text);
  }

  it('leaks none of it, wherever the line is cut', async () => {
    const starts = Array.from({ length: KEY.length }, (_, shown) => `no ${'-'.repeat(195 - shown)}`);
    const lines = starts.map((start) => `${start}${KEY} is over its quota`);
    expect(await kept(['192.0.2.1', ...lines].join('\n'))).to.eql(starts.map((start) => `${start}***…`));
  });

  it('leaks none through the name of a field, cut at either end', async () => {
    const names = [
      `${'n'.repeat(185)}${KEY}`,
      ...[110, 185, 240].map((length) => `${KEY}${'n'.repeat(length)}`),
    ];
    for (const name of names) {
      const reason = await kept(JSON.stringify([{ [name]: '192.0.2.1' }]), undefined, {
        ...FEED,
        field_hint: 'ip',
      });
      expect(reason)
        .to.include('set "field"')
        .and.not.match(/Zq7|6Bd4/);
    }
  });

  it('leaks none in another case or encoding, or as the header that it was sent in', async () => {
    const url = `${source.url.replace('//', `//ann:${KEY}@`)}?key=s3cr%2Fet%2Bkey`;
    const answer = ({ headers }, response) =>
      response.end(
        ['192.0.2.1', KEY.toLowerCase(), 's3cr/et+key', 's3cr%252Fet%252Bkey', headers.authorization].join(
          '\nno ',
        ),
      );
    expect(await kept(answer, url)).to.eql(['no ***', 'no ***', 'no ***', 'no Basic ***']);
  });
});
