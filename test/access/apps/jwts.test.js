import { createPublicKey } from 'node:crypto';
import { expect } from 'chai';
import { SignJWT, UnsecuredJWT, decodeJwt } from 'jose';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { APP, AUDIENCE, Delegation } from '../../support/delegation.js';
import { eventually } from '../../support/http.js';
import { newSigningKey } from '../../support/oidc-provider.js';

const ME = '/api/v1/admin/me';
const publicPart = ({ kty, n, e, kid }) => ({ kty, n, e, kid });

describe("an app's JWT", () => {
  let site, app, person, approved, otherKey;

  before(async () => {
    site = await Delegation.start({ keep: true });
    app = site.app;
    otherKey = newSigningKey();
  });

  beforeEach(async () => {
    person = await site.addPerson('operator');
    approved = await site.approve(person, { role: 'viewer' });
  });

  const sign = (claims, options) => site.sign({ sub: person.subject, ...claims }, options);
  const inSeconds = (seconds) => Math.floor(app.clock.now() / 1000) + seconds;
  const me = (token) => app.as(token).get(ME);

  async function expectRefused(jwt, reason) {
    await me(jwt).expect(401, { error: 'unauthorized' });
    const { body } = await site.exchange(jwt).expect(400);
    expect(body.error).to.equal('invalid_request');
    expect(body.error_description).to.include(reason);
  }

  async function expectNotApproved(jwt) {
    await me(jwt).expect(401, { error: 'unauthorized' });
    expect((await site.exchange(jwt).expect(401)).body.error).to.equal('invalid_client');
  }

  it('from a real code flow works as the bearer, and is traded for a short-lived token', async () => {
    const { access_token: jwt } = await site.tokensAtProvider(person);
    expect((await me(jwt).expect(200)).body).to.include({ user_id: person.id, role: 'viewer' });
    const { body } = await site.exchange(jwt, { client_id: APP }).expect(200);
    expect(body).to.eql({
      access_token: /^irdb_app_[A-Z2-7]{32}$/.exec(body.access_token)[0],
      token_type: 'Bearer',
      expires_in: 900,
      issued_token_type: 'urn:ietf:params:oauth:token-type:access_token',
    });
    const { body: access } = await app.as(body.access_token).get('/api/v1/auth/me').expect(200);
    expect(access).to.deep.include({ actor_type: 'app', roles: ['viewer'], actor_id: approved.id });
    app.clock.advance(15 * MINUTE);
    await me(body.access_token).expect(401);
  });

  it('is refused with alg none, or signed with the public key as a secret', async () => {
    const claims = decodeJwt(approved.jwt);
    const unsigned = new UnsecuredJWT(claims).encode();
    await expectRefused(unsigned, 'public-key algorithm');
    await expectRefused(unsigned + approved.jwt.split('.')[2], 'public-key algorithm');
    const pem = createPublicKey({ key: site.provider.signingKey, format: 'jwk' }).export({
      type: 'spki',
      format: 'pem',
    });
    const confused = await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(pem));
    await expectRefused(confused, 'public-key algorithm');
  });

  it('is refused under a wrong key, even when it brings that key along or its twin is cached', async () => {
    await me(approved.jwt).expect(200);
    const [header, , signature] = approved.jwt.split('.');
    const forged = await sign({}, { key: otherKey, header: { kid: site.provider.signingKey.kid } });
    await Promise.all([
      expectRefused(forged, 'signature'),
      expectRefused(
        await sign({}, { key: otherKey, header: { jwk: publicPart(otherKey) } }),
        'no applicable key',
      ),
      expectRefused(
        [header, (await sign({ role: 'admin' })).split('.')[1], signature].join('.'),
        'signature',
      ),
    ]);
  });

  it('is refused with a wrong issuer or audience', async () => {
    await expectRefused(await sign({ iss: 'https://id.example.org' }), 'issuer');
    await expectRefused(await sign({ iss: `${site.provider.issuer}/` }), 'iss');
    const { access_token } = await site.tokensAtProvider(person, { resource: 'https://other.example.org' });
    await expectRefused(access_token, 'audience');
  });

  it('is 401 for another client or another subject', async () => {
    await expectNotApproved((await site.tokensAtProvider(person, { client_id: 'other-app' })).access_token);
    await expectNotApproved((await site.tokensAtProvider(await site.addPerson('admin'))).access_token);
    for (const change of [(text) => text.toUpperCase(), (text) => `${text} `]) {
      await expectNotApproved(await sign({ sub: change(person.subject) }));
      await expectNotApproved(await sign({ client_id: change(APP) }));
    }
    await expectRefused(await sign({ azp: 'other-app' }), 'one client');
    await expectRefused(await sign({ client_id: undefined }), 'one client');
    await site.exchange(approved.jwt, { client_id: 'other-app' }).expect(400);
  });

  it('is refused if it is an ID token, whatever its audience', async () => {
    await expectRefused((await site.tokensAtProvider(person)).id_token, 'audience');
    const plain = { header: { typ: 'JWT' } };
    for (const claims of [{ nonce: 'n' }, { at_hash: 'h' }, { typ: 'ID' }, { aud: [APP, AUDIENCE] }]) {
      await expectRefused(
        await sign({ client_id: undefined, azp: APP, ...claims }, plain),
        'not an access token',
      );
    }
    await expectRefused(await sign({}, { header: { typ: 'logout+jwt' } }), 'not an access token');
    await expectRefused(await sign({ cnf: { jkt: 'x' } }), 'bound to a key');
  });

  it('is read in the shapes of other providers', async () => {
    for (const claims of [
      { azp: APP, typ: 'Bearer', nonce: 'n', aud: [AUDIENCE, 'account'] },
      { azp: APP, scp: 'access' },
      { appid: APP, scp: 'access' },
      { cid: APP, scp: ['access'] },
    ]) {
      await me(
        await sign({ client_id: undefined, ...claims }, { header: { typ: 'JWT', kid: undefined } }),
      ).expect(200);
    }
  });

  it('is refused 30 seconds after it expires, though it was cached, and before it is valid', async () => {
    const jwt = await sign({ exp: inSeconds(60) });
    await me(jwt).expect(200);
    const { body } = await site.exchange(jwt).expect(200);
    expect(body.expires_in).to.be.within(59, 60);
    app.clock.advance(89 * SECOND);
    await me(jwt).expect(200);
    await me(body.access_token).expect(401);
    app.clock.advance(SECOND);
    await expectRefused(jwt, 'expired');
    await expectRefused(await sign({ exp: undefined }), 'lacks');
    await expectRefused(await sign({ nbf: inSeconds(60) }), 'nbf');
  });

  it('gets no role from its claims', async () => {
    const jwt = await sign({
      role: 'admin',
      roles: ['admin'],
      groups: [`group-of-${person.subject}`],
      scope: 'admin',
    });
    expect((await me(jwt)).body.role).to.equal('viewer');
  });

  it('stops at once when the app is revoked or the person disabled, on every replica', async () => {
    const replica = await app.replica();
    const { body } = await site.exchange(approved.jwt).expect(200);
    const expectAll = async (status) => {
      for (const token of [approved.jwt, body.access_token]) await replica.as(token).get(ME).expect(status);
    };
    await expectAll(200);
    await app.change('users', person.id, { disabled: true });
    await expectAll(403);
    await site.exchange(approved.jwt).expect(400);
    await app.change('users', person.id, { disabled: false });
    await expectAll(401);
    await expectNotApproved(approved.jwt);

    const again = await site.approve(person, { role: 'viewer' });
    await replica.as(again.jwt).get(ME).expect(200);
    await person.delete(`/api/v1/apps/${again.id}`).expect(204);
    await replica.as(again.jwt).get(ME).expect(401);
    await expectNotApproved(approved.jwt);
    await replica.stop();
  });

  it('gives a token that the app can revoke, and cannot trade again', async () => {
    const { access_token: token } = (await site.exchange(approved.jwt).expect(200)).body;
    await site.exchange(token).expect(400);
    await site.form('revoke', { token }).expect(200);
    await me(token).expect(401);
    await me(approved.jwt).expect(200);
  });

  it('is exchanged only as RFC 8693 describes', async () => {
    await site
      .exchange(approved.jwt, { subject_token_type: 'urn:ietf:params:oauth:token-type:jwt' })
      .expect(200);
    for (const fields of [
      { subject_token: '' },
      { subject_token_type: '' },
      { subject_token_type: 'urn:ietf:params:oauth:token-type:id_token' },
      { requested_token_type: 'urn:ietf:params:oauth:token-type:refresh_token' },
      { actor_token: approved.jwt },
    ]) {
      const { body } = await site.exchange(approved.jwt, fields).expect(400);
      expect(body.error_description).to.include(Object.keys(fields)[0]);
    }
  });
});

describe("the provider's keys", () => {
  let site, sub, approved, calls;

  beforeEach(async () => {
    site = await Delegation.start();
    const person = await site.addPerson('viewer');
    sub = person.subject;
    approved = await site.approve(person, { role: 'viewer' });
    calls = [];
    site.provider.intercept = ({ url }) => void calls.push(url);
  });

  it('are fetched once, and again for a key that is new', async () => {
    await Promise.all(
      [1, 2, 3].map(async (jti) =>
        site.app
          .as(await site.sign({ sub, jti: String(jti) }))
          .get(ME)
          .expect(200),
      ),
    );
    expect(calls).to.eql(['/.well-known/openid-configuration', '/jwks']);

    const key = newSigningKey();
    site.provider.intercept = ({ url }, response) => {
      calls.push(url);
      return response.end(JSON.stringify({ keys: [publicPart(key)] }));
    };
    const rotated = site.app.as(await site.sign({ sub }, { key }));
    await Promise.all([1, 2, 3].map(() => rotated.get(ME).expect(200)));
    expect(calls).to.have.length(3);
    await approved.get(ME).expect(401);
  });

  it('give 503 while they cannot be had, and never 401', async () => {
    site.provider.intercept = (_request, response) => response.writeHead(502).end();
    expect((await approved.get(ME).expect(503).expect('Retry-After', '5')).body.error).to.equal(
      'unavailable',
    );
    expect((await site.exchange(approved.jwt).expect(503)).body.error).to.equal('temporarily_unavailable');
    await site.app.admin.get(ME).expect(200);

    site.provider.intercept = undefined;
    await eventually(() => approved.get(ME).expect(200));
    site.provider.intercept = (request) => request.socket.destroy();
    await approved.get(ME).expect(200);
    await site.app
      .as(await site.sign({ sub }, { header: { kid: 'new' } }))
      .get(ME)
      .expect(503);
  });

  it('are not fetched, and the database is not asked, for what is plainly no token of an app', async () => {
    const queries = [];
    site.app.db.knex.on('query', ({ sql }) => /api_tokens|app_requests|users/.test(sql) && queries.push(sql));
    const wrong = [{ iss: 'https://id.example.org' }, { aud: 'other' }, { exp: 1 }, { sub: 7 }];
    const signed = await Promise.all(wrong.map((claims) => site.sign({ sub, ...claims })));
    for (const token of ['a.b.c', 'eyJx.y.z', 'eyJhbGciOiJSUzI1NiJ9.bnVsbA.c2ln', 'irdb_app_x', ...signed]) {
      await site.app.as(token).get(ME).expect(401);
    }
    await approved.get('/api/v1/blocklist').expect(401);
    expect({ calls, queries }).to.eql({ calls: [], queries: [] });
  });
});
