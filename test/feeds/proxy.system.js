import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect } from 'chai';
import { newCertificate } from '../support/certificates.js';
import { cleanUp, scratchDir } from '../support/cleanup.js';
import { runCli } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { startFeedSource } from '../support/feed-source.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { startProgram } from '../support/programs.js';
import { freePort } from '../support/servers.js';

describe('a feed behind tinyproxy', () => {
  let proxy, port, authority, source, env;
  beforeEach(async () => {
    const { path } = await unpackDebian('tinyproxy-bin');
    port = await freePort();
    const config = join(scratchDir(), 'tinyproxy.conf');
    writeFileSync(config, `Listen 127.0.0.1\nPort ${port}\nTimeout 20\nBasicAuth ann hunter2\n`);
    proxy = startProgram([path('usr/bin/tinyproxy'), '-d', '-c', config]);
    await eventually(() => expect(proxy.stdout).to.include('Accepting connections'));
    authority = newCertificate('DNS:authority.example');
    source = await startFeedSource('192.0.2.1', newCertificate('IP:127.0.0.1', { issuer: authority }).tls);
    const more = { FEED_ALLOW_PRIVATE_URLS: 'true', NODE_EXTRA_CA_CERTS: authority.file, LOG_LEVEL: 'trace' };
    env = { ...(await newInstallation()), ...more };
  });

  /** What `feed:add` says, with these lines in `.env`. */
  async function add(name, url, ...lines) {
    const cwd = scratchDir();
    writeFileSync(join(cwd, '.env'), lines.join('\n'));
    const { stdout, stderr } = await runCli(['feed:add', name, `--url=${url}`], env, { cwd });
    expect(stdout + stderr).to.not.match(/hunter\d/);
    return (stdout + stderr).replace(/\s*›\s*/g, ' ');
  }

  it('is fetched through a tunnel that hides its key, or by plain http, unless NO_PROXY names it', async () => {
    const lines = [
      `HTTPS_PROXY=http://ann:hunter2@127.0.0.1:${port}`,
      `http_proxy=ann:hunter2@127.0.0.1:${port}`,
    ];
    const url = `${source.url.replace('//', '//bo:pw@')}?key=s3cret`;
    expect(await add('direct', url, ...lines, 'NO_PROXY=127.0.0.0/8')).to.include('1 accepted');
    expect(proxy.stdout).to.not.include('Request');

    expect(await add('tunnelled', url, ...lines)).to.include('1 accepted');
    expect(proxy.stdout).to.include(`CONNECT 127.0.0.1:${source.port}`).and.not.include('s3cret');
    expect(source.requests[1]).to.eql(source.requests[0]);

    const plain = await startFeedSource();
    expect(await add('plain', plain.url, ...lines)).to.include('1 accepted');
    expect(plain.requests[0].via).to.include('tinyproxy');
  });

  it("still needs a certificate for its own host, and names a refusal as the proxy's", async () => {
    const misnamed = await startFeedSource(
      '192.0.2.1',
      newCertificate('DNS:localhost', { issuer: authority }).tls,
    );
    expect(await add('a', misnamed.url, `HTTPS_PROXY=ann:hunter2@localhost:${port}`)).to.include(
      'certificate is not trusted',
    );
    for (const credentials of ['', 'ann:hunter3@']) {
      expect(await add('b', source.url, `HTTPS_PROXY=${credentials}localhost:${port}`)).to.match(
        /the proxy answered 40[17] .*user:password@ in HTTPS_PROXY/,
      );
    }
    expect([...misnamed.requests, ...source.requests]).to.eql([]);
  });

  it('reaches a proxy that itself speaks TLS', async () => {
    const { tls } = newCertificate('DNS:localhost', { issuer: authority });
    const front = createServer(tls, (socket) =>
      pipeline(socket, connect(port, '127.0.0.1'), socket, () => undefined),
    );
    await once(front.listen(0, '127.0.0.1'), 'listening');
    cleanUp(() => front.close());
    const through = (host) => `HTTPS_PROXY=https://ann:hunter2@${host}:${front.address().port}`;
    expect(await add('a', source.url, through('localhost'))).to.include('1 accepted');
    expect(await add('b', source.url, through('127.0.0.1'))).to.match(
      /at the proxy of HTTPS_PROXY.*not trusted/,
    );
  });
});
