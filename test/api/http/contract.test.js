import { expect } from 'chai';
import { parse } from 'yaml';
import { readContract } from '#src/api/http/contract.js';
import { clientAddress, requestOrigin } from '#src/platform/http/peer.js';
import { responseValidation } from '#src/api/http/validator.js';
import { networks } from '#src/platform/settings/values.js';
import { startApp } from '../../support/app.js';
import { contract } from '../../support/conformance.js';

describe('the contract', () => {
  it('is refused at the start if an operation does not say who may call it', () => {
    for (const [access, why] of [
      [{}, /either `security: \[\]` or `x-token-kinds`/],
      [{ security: [], 'x-token-kinds': ['reporter'] }, /either/],
      [{ 'x-token-kinds': ['friend'] }, /unknown token kind/],
      [{ 'x-token-kinds': ['admin'] }, /needs `x-permission`/],
      [{ 'x-token-kinds': ['service'] }, /needs `x-permission`/],
      [{ 'x-token-kinds': ['admin'], 'x-permission': 'nope' }, /needs nope in `x-permissions`/],
    ]) {
      const { security, components } = contract.document;
      const document = {
        security,
        components: { ...components, schemas: {} },
        'x-permissions': {},
        paths: { '/new': { get: access } },
      };
      expect(() => readContract(JSON.stringify(document))).to.throw(why);
    }
  });

  it('catches an answer with an undeclared status, type or shape', () => {
    const validate = responseValidation(contract);
    const good = {
      operation: contract.operations.find(({ id }) => id === 'checkAddress'),
      status: 200,
      type: 'application/json',
      json: { ip: '::2', listed: true },
    };
    validate(good);
    expect(() => validate({ ...good, status: 418 })).to.throw(/418/);
    expect(() => validate({ ...good, type: 'text/html' })).to.throw(/text\/html/);
    expect(() => validate({ ...good, json: { ip: '::2', listed: 1 } })).to.throw(/boolean/);
  });
});

describe('the API', () => {
  let app;
  before(async () => (app = await startApp({ keep: true, env: { UI_ORIGIN: 'https://ui.example.org' } })));
  after(() => app.stop());

  it('serves its health, its contract and a reference that needs nothing from elsewhere', async () => {
    await app.anonymous.get('/healthz').expect(200, { status: 'ok' });
    const yaml = await app.anonymous.get('/api/v1/openapi.yaml').buffer(true).expect(200);
    await app.anonymous.get('/api/v1/openapi.json').expect(200, parse(yaml.text ?? yaml.body.toString()));
    const page = await app.anonymous
      .get('/api/docs')
      .expect(200)
      .expect('Content-Security-Policy', /default-src 'self'/);
    const links = [...page.text.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(
      ([, link]) => new URL(link, `${app.url}/api/docs`),
    );
    expect(links.map(({ origin }) => origin)).to.deep.equal([app.url, app.url, app.url]);
    for (const { pathname } of links) await app.anonymous.get(pathname).expect(200);
    await app.anonymous.get('/api/docs/..%2Fpackage.json').expect(404);
  });

  it('answers 404 and 405 as JSON, with a request id', async () => {
    await app.anonymous
      .get('/api/v1/nope')
      .expect(404, { error: 'not_found' })
      .expect('X-Request-Id', /^[\da-f-]{36}$/);
    await app.anonymous.get('/api/v1/admin/reporters/1/nope').expect(404, { error: 'not_found' });
    await app.anonymous
      .get('/api/v1/report')
      .expect(405, { error: 'method_not_allowed' })
      .expect('Allow', 'POST');
  });

  it("never parses a stranger's body", async () => {
    await app.anonymous
      .post('/api/v1/report')
      .type('json')
      .send('{broken')
      .expect(401, { error: 'unauthorized' });
  });

  it('names the cause of a body that it cannot read', async () => {
    const post = (type, body) =>
      app.admin.post('/api/v1/admin/reporters').set('Content-Type', type).send(body);
    expect((await post('application/json', '{"name": secret}').expect(400)).text)
      .to.match(/valid JSON/)
      .and.not.contain('secret');
    expect((await post('application/json', '').expect(400)).body.details).to.deep.equal({
      body: 'is required',
    });
    expect((await post('application/json', '[]').expect(400)).body.details).to.deep.equal({
      body: 'must be object',
    });
    await post('application/x-www-form-urlencoded', 'name=a').expect(415);
    await post('Application/JSON; charset=UTF-8', '\ufeff{"name":"with a byte-order mark"}').expect(201);
  });

  it("allows CORS for the UI's origin alone", async () => {
    const preflight = (origin) =>
      app.anonymous
        .options('/api/v1/admin/me')
        .set({ Origin: origin, 'Access-Control-Request-Method': 'GET' });
    await preflight('https://ui.example.org')
      .expect(204)
      .expect('Access-Control-Allow-Origin', 'https://ui.example.org')
      .expect('Access-Control-Allow-Credentials', 'true')
      .expect('Access-Control-Allow-Headers', /X-Acting-User-Id/);
    expect((await preflight('https://ui.example.org.example.com')).headers).not.to.have.property(
      'access-control-allow-origin',
    );
    await app.anonymous
      .get('/api/v1/admin/me')
      .set('Origin', 'https://ui.example.org')
      .expect(401)
      .expect('Access-Control-Allow-Origin', /ui/);
  });
});

describe('forwarded headers', () => {
  const trusted = networks('10.0.0.0/8, ::1');
  const headers = {
    host: 'inner:8081',
    'x-forwarded-for': '203.0.113.9, 192.0.2.1:4711, 10.0.0.2',
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'irdb.example.org',
  };
  const from = (remoteAddress) =>
    [clientAddress, requestOrigin].map((read) => read({ socket: { remoteAddress }, headers }, trusted));

  it('are believed from a trusted proxy, up to the first hop that is not one', () => {
    expect(from('::ffff:10.0.0.1')).to.deep.equal(['192.0.2.1', 'https://irdb.example.org']);
  });

  it('are ignored from anybody else', () => {
    expect(from('198.51.100.1')).to.deep.equal(['198.51.100.1', 'http://inner:8081']);
  });
});
