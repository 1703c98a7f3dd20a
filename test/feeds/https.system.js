import { expect } from 'chai';
import { newCertificate } from '../support/certificates.js';
import { runCli } from '../support/cli.js';
import { startFeedSource } from '../support/feed-source.js';
import { newInstallation } from '../support/installation.js';

describe('a feed over https', () => {
  it('needs a trusted certificate, and is never redirected to plain http', async () => {
    const { file: cert, tls } = newCertificate('DNS:localhost');
    const source = await startFeedSource('192.0.2.1', tls);
    const env = { ...(await newInstallation()), FEED_ALLOW_PRIVATE_URLS: 'true' };
    const add = (name, more) =>
      runCli(['feed:add', name, `--url=https://localhost:${source.port}/`], { ...env, ...more });

    expect((await add('untrusted')).stderr).to.include('certificate is not trusted');
    expect((await add('trusted', { NODE_EXTRA_CA_CERTS: cert })).stdout).to.include('1 accepted');

    const plain = await startFeedSource();
    source.answer = (_, response) => response.writeHead(301, { Location: plain.url }).end();
    expect((await add('downgraded', { NODE_EXTRA_CA_CERTS: cert })).stderr).to.include('from https to http');
    expect(plain.requests).to.deep.equal([]);
  });
});
