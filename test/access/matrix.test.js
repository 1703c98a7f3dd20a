import { expect } from 'chai';
import { generateToken } from '#src/access/tokens/token-format.js';
import { insertToken } from '#src/access/tokens/token-table.js';
import { SERVICE_TOKEN } from '../support/app.js';
import { contract } from '../support/conformance.js';
import { Delegation } from '../support/delegation.js';
import { ADMIN, AUTH, addRole, hostKey, permissionsOf, personWith } from './team.js';

const SETTING_TOKENS = { metrics: 'm'.repeat(40), job: 'j'.repeat(40) };
const RANKS = ['none', 'viewer', 'operator', 'admin'];
const PERMISSIONS = contract.document['x-permissions'];
const NO_RECORD = 999_999;

/** What a built-in role holds, worked out from the contract and not by the server's code. */
function builtIn(role) {
  if (role === 'auditor') return ['audit.read', 'audit.export'];
  return Object.keys(PERMISSIONS).filter(
    (name) => RANKS.indexOf(role) >= RANKS.indexOf(PERMISSIONS[name].role),
  );
}

describe('who may call what', () => {
  let app, records;
  const callers = {};

  before(async () => {
    const env = { METRICS_TOKEN: SETTING_TOKENS.metrics, INTERNAL_JOB_TOKEN: SETTING_TOKENS.job };
    const site = await Delegation.start({ env, keep: true });
    app = site.app;
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const feed = await app.create('feeds', { name: 'uploads' });
    records = { reporter: reporter.id, consumer: consumer.id, policy: consumer.policyId, feed: feed.id };
    const scopable = contract.operations.filter(({ scope }) => scope);
    const scoped = await addRole(
      app,
      scopable.map(({ permission, scope }) => [permission, scope, records[scope]]),
    );
    const revoked = await hostKey(app, 'admin');
    await app.admin.delete(`${ADMIN}/tokens/${revoked.id}`).expect(204);

    Object.assign(callers, {
      'no token': {},
      'a malformed token': { token: 'irdb_adm_short' },
      'an unknown token': { token: generateToken('admin') },
      'a revoked token': { token: revoked.token },
      'a reporter token': { kind: 'reporter', token: reporter.token },
      'a consumer token': { kind: 'consumer', token: consumer.token },
      'the metrics token': { kind: 'metrics', token: SETTING_TOKENS.metrics },
      'the job token': { kind: 'job', token: SETTING_TOKENS.job },
      'a service token alone': { kind: 'service', token: SERVICE_TOKEN },
    });
    const approved = await site.approve(await site.addPerson('admin'), {
      role: 'viewer',
      policies: [records.policy],
    });
    const exchanged = (await site.exchange(approved.jwt).expect(200)).body.access_token;
    const appRights = {
      kind: 'app',
      holds: ['categories.read', 'manual_blocks.read', 'allowlist.read', 'ips.read', 'stats.read'],
      scoped: ['policies.read'],
      emptyLists: ['reporters.read', 'consumers.read', 'feeds.read'].filter((name) =>
        builtIn('viewer').includes(name),
      ),
    };
    callers["an app's JWT"] = { token: approved.jwt, ...appRights };
    callers['an app token'] = { token: exchanged, ...appRights };

    for (const role of ROLES) {
      const rights =
        role === 'scoped'
          ? { holds: [], scoped: scopable.map(({ permission }) => permission) }
          : { holds: builtIn(role), scoped: [] };
      const given = { scoped, none: await addRole(app, []) }[role] ?? role;
      const person = RANKS.includes(role) ? await app.addUser(role) : await personWith(app, given);
      const key = await hostKey(app, given);
      if (role === 'none') await app.admin.delete(`${AUTH}/keys/${key.id}/roles/${given}`).expect(204);
      const token = generateToken('user');
      await app.db.transaction((tx) =>
        insertToken(tx, token, { kind: 'user', maker_kind: 'user', user_id: person.id }),
      );
      callers[`a user token with role ${role}`] = { kind: 'user', token, ...rights };
      callers[`an admin token with role ${role}`] = { kind: 'admin', token: key.token, ...rights };
      callers[`a person with role ${role}`] = {
        kind: 'service',
        token: SERVICE_TOKEN,
        userId: person.id,
        ...rights,
      };
    }
  });

  /** An unknown parameter is refused only after the caller is admitted, and before anything is done. */
  async function call(operation, { token, userId }, recordId) {
    const url = new URL(operation.path.replace(/\{\w+\}/g, recordId), app.url);
    url.searchParams.set('probe', '1');
    const headers = userId ? { 'X-Acting-User-Id': userId } : {};
    const [place] = operation.tokenPlaces;
    if (token && place?.in === 'query') url.searchParams.set(place.name, token);
    else if (token && place?.in === 'header') headers[place.name] = token;
    else if (token && place?.scheme === 'basic') headers.Authorization = `Basic ${btoa(`irdb:${token}`)}`;
    else if (token) headers.Authorization = `Bearer ${token}`;
    const response = await fetch(url, { method: operation.method, headers, redirect: 'manual' });
    return { status: response.status, text: await response.text() };
  }

  async function outcome(operation, caller, recordId) {
    const { status, text } = await call(operation, caller, recordId);
    if (status === 401 && (operation.errorShape || text === '{"error":"unauthorized"}'))
      return 'unauthorized';
    // An imitated API refuses a stranger with the status that its clients expect.
    if (status === 403)
      return operation.errorShape && !operation.administrative ? 'unauthorized' : 'forbidden';
    if (text === '{"error":"missing X-Acting-User-Id"}') return 'no acting user';
    return status < 500 && status !== 401 ? 'admitted' : `${status} ${text}`;
  }

  function expected({ tokenKinds, impersonates, permission, scope, path }, caller, recordId) {
    if (tokenKinds.length === 0) return 'admitted';
    if (!tokenKinds.includes(caller.kind)) {
      return caller.kind === 'app' && tokenKinds.includes('user') ? 'forbidden' : 'unauthorized';
    }
    if (caller.kind === 'service' && impersonates && !caller.userId) return 'no acting user';
    if (!permission || caller.holds.includes(permission)) return 'admitted';
    if (scope && !path.includes('{id}') && caller.emptyLists?.includes(permission)) return 'admitted';
    const inScope =
      scope && caller.scoped.includes(permission) && (!path.includes('{id}') || recordId === records[scope]);
    return inScope ? 'admitted' : 'forbidden';
  }

  const ROLES = [...RANKS, 'auditor', 'scoped'];
  const NAMES = [
    ...['no token', 'a malformed token', 'an unknown token', 'a revoked token', 'a reporter token'],
    ...['a consumer token', 'the metrics token', 'the job token', 'a service token alone'],
    ...["an app's JWT", 'an app token'],
    ...ROLES.flatMap((role) =>
      ['an admin token', 'a person', 'a user token'].map((who) => `${who} with role ${role}`),
    ),
  ];
  for (const name of NAMES) {
    it(`follows the contract on every operation for ${name}`, async () => {
      const got = {};
      const wanted = {};
      for (const operation of contract.operations) {
        // A public operation ignores tokens, and may throttle.
        if (operation.tokenKinds.length === 0 && name !== 'no token') continue;
        const own = operation.scope && callers[name].scoped?.length ? [records[operation.scope]] : [];
        for (const recordId of [NO_RECORD, ...own]) {
          got[`${operation.id} ${recordId}`] = await outcome(operation, callers[name], recordId);
          wanted[`${operation.id} ${recordId}`] = expected(operation, callers[name], recordId);
        }
      }
      expect(got).to.deep.equal(wanted);
    });
  }

  describe('written out, on an admin route', () => {
    const route = `${ADMIN}/reporters`;
    const as = (name) => {
      const { token, userId } = callers[name];
      return app.as(token, userId ? { 'X-Acting-User-Id': String(userId) } : {});
    };
    const actingAs = (header) => app.as(SERVICE_TOKEN, { 'X-Acting-User-Id': header });

    it('is 401 with no token, a bad token, or a reporter or consumer token', async () => {
      for (const name of [
        'no token',
        'a malformed token',
        'an unknown token',
        'a reporter token',
        'a consumer token',
      ]) {
        await as(name).get(route).expect(401, '{"error":"unauthorized"}');
      }
    });

    it('is 200 with enough role, and 403 with too low a role or none', async () => {
      const table = [
        ['get', 'policies', { none: 403, viewer: 200, operator: 200, admin: 200, auditor: 403 }],
        ['get', 'audit-log', { none: 403, viewer: 200, operator: 200, admin: 200, auditor: 200 }],
        ['get', 'audit-log/export', { none: 403, viewer: 403, operator: 403, admin: 200, auditor: 200 }],
        ['delete', 'allowlist/9', { none: 403, viewer: 403, operator: 404, admin: 404, auditor: 403 }],
        ['delete', 'manual-blocks/9', { none: 403, viewer: 403, operator: 404, admin: 404, auditor: 403 }],
        ['delete', 'policies/9', { none: 403, viewer: 403, operator: 403, admin: 404, auditor: 403 }],
        ['delete', 'categories/99', { none: 403, viewer: 403, operator: 403, admin: 404, auditor: 403 }],
        ...['reporters', 'consumers', 'tokens', 'oidc-role-mappings', 'users'].map((path) => [
          'get',
          path,
          { none: 403, viewer: 403, operator: 403, admin: 200, auditor: 403 },
        ]),
      ];
      for (const [method, path, statuses] of table) {
        for (const [role, status] of Object.entries(statuses)) {
          for (const who of [`an admin token with role ${role}`, `a person with role ${role}`]) {
            const response = await as(who)[method](`${ADMIN}/${path}`);
            expect(response.status, `${method} ${path} by ${who}`).to.equal(status);
          }
        }
      }
    });

    it('is 400 for a service token with no header, or with one that is not a positive integer', async () => {
      await app.service.get(route).expect(400, '{"error":"missing X-Acting-User-Id"}');
      for (const header of ['0', '-1', '1.0', '1e0', '01', '0x1', 'admin', '1, 2']) {
        await actingAs(header).get(route).expect(400);
      }
    });

    it('is 403 for a service token with an unknown user', async () => {
      for (const header of ['4242', '9'.repeat(30)])
        await actingAs(header).get(route).expect(403, { error: 'forbidden' });
    });

    it('ignores the header on other kinds of token', async () => {
      const header = { 'X-Acting-User-Id': String(callers['a person with role admin'].userId) };
      await app.as(callers['an admin token with role viewer'].token, header).get(route).expect(403);
      await app.as(callers['a reporter token'].token, header).get(route).expect(401);
      await app.as(app.adminToken, { 'X-Acting-User-Id': 'junk' }).get(route).expect(200);
    });

    it('gives an auditor exactly the audit log', async () => {
      expect(await permissionsOf(as('a person with role auditor'))).to.deep.equal([
        'audit.export',
        'audit.read',
      ]);
    });
  });
});
