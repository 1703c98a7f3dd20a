import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { listen } from '#src/platform/http/listener.js';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { Wire, jsonFrom } from './wire.js';

const KIB = 1024;
const MIB = 1024 * 1024;
const REPORT = '{"ip":"192.0.2.1","category":"spam"}';
const BATCH = `{"reports":[${REPORT}]}`;

describe('limits on a request', () => {
  let app, reporter;
  before(async () => {
    app = await startApp({ keep: true });
    reporter = await app.addReporter();
  });
  after(() => app.stop());
  const post = (path, body, headers = {}) =>
    reporter
      .post(path)
      .type('json')
      .set(headers)
      .serialize((bytes) => bytes)
      .send(body);
  const postGzip = (path, text) => post(path, gzipSync(text, { level: 1 }), { 'Content-Encoding': 'gzip' });
  const CHUNKED = { 'Transfer-Encoding': 'chunked' };

  for (const [path, body, limit] of [
    ['/api/v1/report', REPORT, 64 * KIB],
    ['/api/v1/reports', BATCH, 48 * MIB],
  ]) {
    describe(`the size of a body for ${path}`, () => {
      const refusal = { error: 'payload_too_large', details: { body: `is over ${limit} bytes` } };

      it(`may be ${limit} bytes`, async () => {
        await post(path, body.padEnd(limit)).expect(202);
      });

      it('is refused on its Content-Length, before any of it is sent', async () => {
        const wire = await Wire.to(app.url);
        await wire.begin(`POST ${path}`, jsonFrom(reporter, { 'Content-Length': limit + 1 }));
        expect(await wire.statuses()).to.deep.equal([413]);
      });

      it('counts after gzip is undone', async () => {
        await postGzip(path, body).expect(202);
        await postGzip(path, body.padEnd(limit + 1)).expect(413, refusal);
      });

      it('is refused as soon as its chunks pass the limit, and the connection stays usable', async () => {
        const wire = await Wire.to(app.url);
        await wire.begin(`POST ${path}`, jsonFrom(reporter, CHUNKED));
        await wire.chunk(body.padEnd(limit + 1));
        expect(await wire.statuses()).to.deep.equal([413]);
        void Promise.all([wire.chunk(' '.repeat(MIB)), wire.chunk(''), wire.begin('GET /healthz')]);
        expect(await wire.statuses(2)).to.deep.equal([413, 200]);
      });
    });
  }

  it('refuses compressed chunks that never end and hold nothing', async () => {
    const wire = await Wire.to(app.url);
    await wire.begin('POST /api/v1/report', jsonFrom(reporter, { ...CHUNKED, 'Content-Encoding': 'gzip' }));
    await wire.chunk(Buffer.concat(Array(4000).fill(gzipSync(''))));
    expect(await wire.statuses()).to.deep.equal([413]);
  });

  it('answers 400 to broken gzip, and 415 to an unknown encoding', async () => {
    for (const broken of [REPORT, gzipSync(REPORT).subarray(0, 20)])
      await post('/api/v1/report', broken, { 'Content-Encoding': 'gzip' }).expect(400, /compression/);
    for (const unknown of ['compress', 'constructor'])
      await post('/api/v1/report', REPORT, { 'Content-Encoding': unknown }).expect(415);
  });

  it('answers a stranger 401 without waiting for the body', async () => {
    const wire = await Wire.to(app.url);
    await wire.begin('POST /api/v1/reports', jsonFrom({ token: 'none' }, { 'Content-Length': MIB }));
    expect(await wire.statuses()).to.deep.equal([401]);
  });

  describe('the shape of JSON', () => {
    const nested = (levels) =>
      `{"ip":"192.0.2.1","category":"spam","metadata":${'{"a":'.repeat(levels - 1)}1${'}'.repeat(levels - 1)}}`;

    for (const [how, send] of Object.entries({ plain: post, compressed: postGzip })) {
      it(`may nest 32 levels and no more when ${how}`, async () => {
        await send('/api/v1/report', nested(32)).expect(202);
        for (const levels of [33, 10_000])
          await send('/api/v1/report', nested(levels)).expect(400, /nests more than 32 levels/);
      });
    }

    it('does not take brackets in strings for nesting', async () => {
      const metadata = { a: '\\', b: `"${'[{'.repeat(40)}`, c: `\\"${'['.repeat(40)}` };
      await postGzip('/api/v1/report', JSON.stringify({ ...JSON.parse(REPORT), metadata })).expect(202);
    });

    for (const [what, start, status] of [
      ['nests too deep', `{"reports":${'['.repeat(100)}`, 400],
      ['holds over a million values', `{"reports":[${'{},'.repeat(1_000_001)}`, 413],
    ]) {
      it(`is refused before the rest of a large body is read, if it ${what}`, async () => {
        const wire = await Wire.to(app.url);
        await wire.begin('POST /api/v1/reports', jsonFrom(reporter, { 'Content-Length': 48 * MIB }));
        await wire.write(start);
        expect(await wire.statuses()).to.deep.equal([status]);
      });
    }

    it('may hold 10,000 reports and no more', async () => {
      const batchOf = (count) => `{"reports":[${Array(count).fill(REPORT)}]}`;
      await post('/api/v1/reports', batchOf(10_000)).expect(202, { accepted: 10_000, rejected: [] });
      await post('/api/v1/reports', batchOf(10_001)).expect(400, /10000/);
    });
  });

  it('takes 16 KiB of address and headers, and answers more with 431', async () => {
    await app.anonymous
      .get('/healthz')
      .set('X-Padding', 'x'.repeat(15 * KIB))
      .expect(200);
    await app.anonymous
      .get('/healthz')
      .set('X-Padding', 'x'.repeat(16 * KIB))
      .expect(431);
    await app.anonymous.get(`/healthz?${'x'.repeat(16 * KIB)}`).expect(431);
  });

  it('takes a whole URL as the address', async () => {
    const wire = await Wire.to(app.url);
    await wire.begin('GET http://irdb/healthz?a=b');
    expect(await wire.statuses()).to.deep.equal([200]);
  });

  it('answers a malformed address with a 4xx', async () => {
    for (const target of [
      'http://[/',
      'http://a:b/healthz',
      '//a@[#',
      '*',
      '//',
      '/%',
      '/api/v1/admin/ips/%E0%A4%A',
    ]) {
      const wire = await Wire.to(app.url);
      await wire.begin(`GET ${target}`, jsonFrom({ token: app.adminToken }));
      expect((await wire.statuses())[0], target).to.be.oneOf([400, 404]);
    }
  });
});

describe('limits on time', () => {
  let url, server;
  beforeEach(async () => {
    const respond = (request, response) => {
      server = request.socket.server;
      request.resume().on('end', () => response.end());
    };
    const listener = await listen(respond, '127.0.0.1', 0, 'API_PORT');
    cleanUp(() => listener.close());
    url = listener.url;
    await fetch(url);
  });

  it('are 10 s for the headers, 5 minutes for the whole request, and 70 s of silence', () => {
    expect(server).to.include({
      headersTimeout: 10 * SECOND,
      requestTimeout: 5 * MINUTE,
      timeout: 70 * SECOND,
    });
  });

  it('end headers and bodies that trickle in with 408', async () => {
    Object.assign(server, { headersTimeout: 100, requestTimeout: 200 });
    const wires = [await Wire.to(url), await Wire.to(url)];
    await wires[0].write('GET / HTTP/1.1\r\nX-Slow: ');
    await wires[1].begin('POST /', { 'Content-Length': 10_000 });
    const trickle = setInterval(() => wires.forEach((wire) => wire.write('x')), 30);
    cleanUp(() => clearInterval(trickle));
    for (const wire of wires) {
      await wire.closed;
      expect(await wire.statuses()).to.deep.equal([408]);
    }
  });
});
