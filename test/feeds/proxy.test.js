import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { download } from '#src/feeds/download.js';
import { egressOf } from '#src/feeds/egress.js';
import { isPublicAddress } from '#src/feeds/feed-url.js';
import { checkNameForProxy } from '#src/feeds/resolved-addresses.js';
import { showSettings } from '#src/operations/shown-settings.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { diagnose } from '../operations/diagnosing.js';
import { failureOf } from '../operations/populate.js';
import { startFeedSource } from '../support/feed-source.js';

/** Its label is too long for DNS, so the resolver fails without asking anybody. */
const UNRESOLVABLE = `${'a'.repeat(64)}.example`;

const proxyOf = (url, env) => egressOf(readSettings(env)).proxyFor(new URL(url))?.url.host;

function fetchText(url, env) {
  const options = { ...egressOf(readSettings(env)), signal: new AbortController().signal, timeoutMs: 30_000 };
  return download(url, options, text).then(
    ({ result }) => result,
    (error) => `failed: ${error.message}`,
  );
}

describe('the proxy of a feed', () => {
  it("is the one for its scheme, in either case of the variable's name", () => {
    const env = {
      HTTPS_PROXY: 'http://upper:1',
      http_proxy: 'lower:2',
      HTTP_PROXY: 'http://upper:2',
      https_proxy: '',
    };
    expect([proxyOf('https://a.example', env), proxyOf('http://a.example', env)]).to.eql([
      'upper:1',
      'lower:2',
    ]);
    expect(proxyOf('http://a.example', { HTTPS_PROXY: 'proxy:1' })).to.equal(undefined);
  });

  it('is left out for what NO_PROXY names', () => {
    const no_proxy =
      'Corp.example, .dot.example,*.star.example port.example:8443,10.0.0.0/8,192.0.2.7:443,::1,[fd00::1]:81,<local>';
    const isDirect = (host) =>
      proxyOf(`https://${host}/`, { HTTPS_PROXY: 'proxy:1', no_proxy }) === undefined;
    const direct =
      'corp.example a.corp.example. dot.example a.star.example port.example:8443 10.1.2.3 192.0.2.7 [::1] [fd00::1]:81';
    const proxied =
      'notcorp.example corp.example.org port.example 11.1.2.3 192.0.2.7:8443 192.0.2.70 [fd00::1] [::2]';
    expect(`${direct} ${proxied}`.split(' ').filter(isDirect)).to.eql(direct.split(' '));
    expect(proxyOf('https://a.example', { HTTPS_PROXY: 'proxy:1', NO_PROXY: '*' })).to.equal(undefined);
  });

  it('gets no request for a special address, by number, by name or by redirect', async () => {
    const proxy = await startFeedSource('listed');
    const env = { HTTP_PROXY: `127.0.0.1:${proxy.port}` };
    for (const host of ['127.0.0.1', '[::1]', 'localhost', 'a.localhost', 'intranet', 'wiki.internal.'])
      expect(await fetchText(`http://${host}/`, env), host).to.include('special address');
    expect(proxy.requests).to.eql([]);

    expect(await fetchText(`http://${UNRESOLVABLE}/list`, env)).to.equal('listed');
    proxy.answer = (_, response) => response.writeHead(302, { Location: 'http://localhost/' }).end();
    expect(await fetchText(`http://${UNRESOLVABLE}/moved`, env)).to.include('special address');
    expect(proxy.requests.map(({ url }) => url)).to.eql([
      `http://${UNRESOLVABLE}/list`,
      `http://${UNRESOLVABLE}/moved`,
    ]);
  });

  it('is not asked for a name that resolves to a special address here', async () => {
    // The resolver reads this one as 127.0.0.1 without asking anybody.
    expect(await failureOf(checkNameForProxy('127.1', isPublicAddress))).to.include('special address');
  });

  it('keeps its password from a host that is reached directly', async () => {
    const source = await startFeedSource('direct');
    const proxy = await startFeedSource((_, response) =>
      response.writeHead(302, { Location: source.url }).end(),
    );
    const env = {
      HTTP_PROXY: `ann:p%40ss@127.0.0.1:${proxy.port}`,
      NO_PROXY: '127.0.0.1',
      FEED_ALLOW_PRIVATE_URLS: 'true',
    };
    expect(await fetchText('http://localhost/', env)).to.equal('direct');
    const sent = [...proxy.requests, ...source.requests].map((request) => request['proxy-authorization']);
    expect(sent).to.eql([`Basic ${btoa('ann:p@ss')}`, undefined]);
  });

  it('is named by its setting when it is down or unusable, and its password shows nowhere', async () => {
    const closed = await startFeedSource();
    closed.close();
    const down = { HTTP_PROXY: `ann:hunter2@127.0.0.1:${closed.port}`, FEED_ALLOW_PRIVATE_URLS: 'true' };
    expect(await fetchText(closed.url, down)).to.equal(
      'failed: at the proxy of HTTP_PROXY, the connection was refused',
    );
    for (const HTTP_PROXY of [
      'socks5://ann:hunter2@localhost',
      'ann:hunter2/x@localhost',
      'http://localhost:1#hunter2@localhost',
    ]) {
      const env = { ...down, HTTP_PROXY };
      const said = [await fetchText(closed.url, env), await diagnose('settings', env)];
      for (const words of said) expect(words).to.match(/HTTP_PROXY.*http:\/\/host:port/);
      expect(JSON.stringify([said, showSettings(readSettings(env))])).to.not.include('hunter2');
    }
  });
});
