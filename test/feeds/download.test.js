import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { download } from '#src/feeds/download.js';
import { isPublicAddress, whyRefused } from '#src/feeds/feed-url.js';
import { maskUrl } from '#src/platform/mask-url.js';
import { startFeedSource } from '../support/feed-source.js';

const fetchText = (url, options) =>
  download(
    url,
    { admits: () => true, signal: new AbortController().signal, timeoutMs: 30_000, ...options },
    text,
  ).then(
    ({ result }) => result,
    (error) => `failed: ${error.message}`,
  );
const redirect = (location) => (_, response) => response.writeHead(302, { Location: location }).end();

describe('downloading a feed', () => {
  it('follows redirects, and gives credentials to their own origin alone', async () => {
    const target = await startFeedSource('moved');
    const first = await startFeedSource((request, response) =>
      redirect(request.url === '/list.txt' ? `http://127.0.0.1:${first.port}/next` : target.url)(
        request,
        response,
      ),
    );
    expect(await fetchText(first.url.replace('//', '//ann:secret@'))).to.equal('moved');
    const sent = [...first.requests, ...target.requests].map((request) => 'authorization' in request);
    expect(sent).to.deep.equal([true, true, false]);
  });

  it('checks the address of each redirect, written out or resolved', async () => {
    const target = await startFeedSource();
    for (const host of ['127.0.0.1', 'localhost']) {
      const first = await startFeedSource(redirect(`http://${host}:${target.port}/`));
      const admits = (address) => first.requests.length === 0 || isPublicAddress(address);
      expect(await fetchText(first.url, { admits })).to.include('leads to a special address');
    }
    expect(target.requests).to.deep.equal([]);
  });

  it('connects by name to an address that passes the check', async () => {
    const source = await startFeedSource('by name');
    expect(await fetchText(`http://localhost:${source.port}/`)).to.equal('by name');
  });

  it('gives up on a loop of redirects, another scheme, and a closed port', async () => {
    const source = await startFeedSource(redirect('/again'));
    expect(await fetchText(source.url)).to.equal('failed: more than 5 redirects');
    source.answer = redirect(`ftp://127.0.0.1:${source.port}/`);
    expect(await fetchText(source.url)).to.equal('failed: a redirect must be http or https');
    source.close();
    expect(await fetchText(source.url)).to.equal('failed: the connection was refused');
  });

  it('times out on silence, before or inside the body, and on a body that never ends', async () => {
    const source = await startFeedSource(() => undefined);
    expect(await fetchText(source.url, { silenceMs: 100 })).to.include('timed out: nothing came');
    source.answer = ({ socket }) => socket.write('HTTP/1.0 200 OK\r\n\r\n192.0.2.1\n');
    expect(await fetchText(source.url, { silenceMs: 100 })).to.include('timed out: nothing came');
    source.answer = (_, response) => {
      const drip = setInterval(() => response.write('192.0.2.1\n'), 10);
      response.on('close', () => clearInterval(drip));
    };
    expect(await fetchText(source.url, { timeoutMs: 100 })).to.include('timed out: it took more than');
  });
});

describe('the check of feed addresses', () => {
  it('refuses special addresses, also inside IPv6', () => {
    const special = [
      '0.0.0.0',
      '10.1.2.3',
      '100.64.0.1',
      '127.0.0.1',
      '169.254.1.1',
      '172.31.0.1',
      '192.168.1.1',
      '224.0.0.1',
      '::',
      '::1',
      'fd00::1',
      'fe80::1%eth0',
      '::ffff:10.0.0.1',
      '::10.0.0.1',
      '64:ff9b::a00:1',
      '2002:7f00:1::',
    ];
    expect(special.filter(isPublicAddress)).to.deep.equal([]);
    const ordinary = ['192.0.2.1', '2001:db8::1', '64:ff9b::c000:201'];
    expect(ordinary.filter(isPublicAddress)).to.deep.equal(ordinary);
  });

  it('sees through the other spellings of an address in a URL', () => {
    for (const host of [
      '2130706433',
      '0177.0.0.1',
      '127.1',
      '127.0.0.1.',
      '[::ffff:7f00:1]',
      'a@127.0.0.1',
    ]) {
      expect(whyRefused(new URL(`http://${host}/`), isPublicAddress), host).to.include('special address');
    }
  });
});

describe('masking a URL', () => {
  for (const [url, masked = url] of [
    ['https://feeds.example/drop/drop_v4.json'],
    ['https://feeds.example:8443/blocklist-ipsets/master/firehol_level1.netset'],
    ['https://token@feeds.example/', 'https://***@feeds.example/'],
    ['https://:pw@feeds.example/', 'https://:***@feeds.example/'],
    ['https://feeds.example/?a=1&bare&k=x=y', 'https://feeds.example/?a=***&***&k=***'],
    ['https://feeds.example/?c2VjcmV0=', 'https://feeds.example/?***'],
    ['https://feeds.example/123e4567-e89b-12d3-a456-426614174000/ips', 'https://feeds.example/***/ips'],
    ['https://feeds.example/kQ7x_Zp2-Lm9v_Rt4w-Yb8n.txt', 'https://feeds.example/***'],
    ['https://feeds.example/ips;key=abc', 'https://feeds.example/***'],
  ]) {
    it(`shows ${url} as ${masked}`, () => expect(maskUrl(url).masked).to.equal(masked));
  }
});
