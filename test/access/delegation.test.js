import { expect } from 'chai';
import fc from 'fast-check';
import { startApp } from '../support/app.js';
import { ADMIN, AUTH, addRole, grantOf, hostKey, logIn, personWith } from './team.js';

const DELEGATING = [
  'auth.role.edit',
  'auth.role.assign',
  'auth.key.create',
  'users.write',
  'oidc_role_mappings.write',
];
const PRIZES = [
  'ips.read',
  'audit.export',
  'policies.write',
  ['policies.write', 'policy', 1],
  ['policies.write', 'policy', 2],
];
const GRANTS = [...DELEGATING, ...PRIZES];

const pick = (items, index) => items[index % items.length];
const rolesPath = (actor) =>
  actor.subject ? `${ADMIN}/users/${actor.id}/roles` : `${AUTH}/keys/${actor.id}/roles`;

/** Every call that can change who may do what. Each takes the caller, the world and two numbers that choose. */
const CALLS = {
  grant: (by, { roles }, a, b) =>
    by.post(`${AUTH}/roles/${pick(roles, a)}/permissions`, grantOf(pick(GRANTS, b))),
  withdraw: (by, { roles }, a, b) => {
    const { permission, scope_type, scope_id } = grantOf(pick(GRANTS, b));
    return by
      .delete(`${AUTH}/roles/${pick(roles, a)}/permissions/${permission}`)
      .query({ scope_type, scope_id });
  },
  assign: (by, { actors, allRoles }, a, b) =>
    by.post(rolesPath(pick(actors, a)), { role_id: pick(allRoles, b) }),
  unassign: (by, { actors, roles }, a, b) => by.delete(`${rolesPath(pick(actors, a))}/${pick(roles, b)}`),
  disable: (by, { people }, a, b) =>
    by.patch(`${ADMIN}/users/${pick(people, a).id}`, { disabled: b % 3 === 0 }),
  makeToken: async (by, { app, actors, allRoles }, a) => {
    const answer = await by.post(`${ADMIN}/tokens`, { kind: 'admin', role: pick(allRoles, a) });
    if (answer.status === 201)
      actors.push({ id: answer.body.id, maker: by, ...app.as(answer.body.raw_token) });
    return answer;
  },
  mapGroup: async (by, { app, people }, a, b) => {
    const { subject } = pick(people, a);
    const role = pick(['viewer', 'operator', 'admin'], b);
    const answer = await by.post(`${ADMIN}/oidc-role-mappings`, { group_id: subject, role });
    // A disabled person would take up the role at some later login, far from its grantor.
    if (answer.status === 201 && (await logIn(app, subject, [subject])).status === 403) {
      await app.admin.delete(`${ADMIN}/oidc-role-mappings/${answer.body.id}`).expect(204);
    }
    return answer;
  },
};

async function mayDo(actor) {
  const { status, body } = await actor.get(`${AUTH}/me`);
  expect(status).to.be.oneOf([200, 403]);
  return body.effective_permissions ?? [];
}

const beyond = (grants, limit) =>
  grants.filter(
    (grant) =>
      !limit.some(
        (held) =>
          held.permission === grant.permission && (!held.scope_id || held.scope_id === grant.scope_id),
      ),
  );

describe('delegation', () => {
  it('never leaves an actor able to do more than its grantors could, whatever the calls', async function () {
    this.timeout(180_000);
    const app = await startApp();
    const seen = { gains: 0, refusals: 0 };
    const delegating = await addRole(app, DELEGATING);
    const call = fc.tuple(
      fc.constantFrom(...Object.keys(CALLS), 'grant', 'grant', 'assign', 'assign'),
      fc.nat(99),
      fc.nat(99),
      fc.nat(99),
    );
    const prizes = fc.array(fc.subarray(PRIZES, { maxLength: 3 }), { minLength: 4, maxLength: 4 });

    async function play(dealt, calls) {
      const roles = [];
      for (const grants of dealt) roles.push(await addRole(app, grants));
      const people = [await personWith(app, roles[0]), await personWith(app, roles[1])];
      people.push(await app.addUser('operator'));
      const actors = [...people, await hostKey(app, roles[2]), await hostKey(app, roles[3])];
      for (const actor of actors) await app.admin.post(rolesPath(actor), { role_id: delegating }).expect(204);
      const world = {
        app,
        roles,
        allRoles: [...roles, delegating, 'auditor', 'viewer', 'admin'],
        people,
        actors,
      };
      const survey = async () =>
        new Map(await Promise.all(actors.map(async (actor) => [actor, await mayDo(actor)])));

      let before = await survey();
      for (const [name, who, a, b] of calls) {
        const by = pick(actors, who);
        const { status } = await CALLS[name](by, world, a, b);
        expect(status).to.be.below(500);
        if (status === 403) seen.refusals++;
        if (status >= 300) continue;
        const after = await survey();
        for (const [actor, grants] of after) {
          const gained = beyond(grants, before.get(actor) ?? []);
          if (gained.length > 0) seen.gains++;
          expect(beyond(gained, before.get(by)), `gained through ${name}`).to.deep.equal([]);
          if (actor.maker)
            expect(beyond(grants, after.get(actor.maker)), 'beyond its maker').to.deep.equal([]);
        }
        before = after;
      }
      expect([...(await survey()).values()], 'after refused calls').to.deep.equal([...before.values()]);
    }

    await fc.assert(fc.asyncProperty(prizes, fc.array(call, { minLength: 40, maxLength: 40 }), play), {
      seed: 7,
      unbiased: true,
      numRuns: 8,
    });
    expect(seen.gains).to.be.above(20);
    expect(seen.refusals).to.be.above(20);
  });
});
