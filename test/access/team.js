import { SYSTEM } from '#src/api/principal/principal.js';

export const AUTH = '/api/v1/auth';
export const ADMIN = '/api/v1/admin';

/** A permission's name, or `[name, scope type, record id]`. */
export function grantOf(grant) {
  const [permission, scope_type, scope_id] = [grant].flat();
  return { permission, scope_type, scope_id };
}

/** Creates a role with these grants, and answers its id. */
export async function addRole(app, grants, name = `role-${Math.random().toString(36).slice(2)}`) {
  const { id } = await app.services.roles.create(SYSTEM, { name });
  for (const grant of grants) await app.services.roles.grant(SYSTEM, id, grantOf(grant));
  return id;
}

function keyOf(app, { id, raw_token }) {
  return { id, token: raw_token, ...app.as(raw_token) };
}

/** An admin token from the host, with a role's id or the grants of a new role. */
export async function hostKey(app, roleOrGrants, fields) {
  const role = typeof roleOrGrants === 'string' ? roleOrGrants : await addRole(app, roleOrGrants);
  return {
    role,
    ...keyOf(app, await app.services.tokens.create(SYSTEM, { kind: 'admin', role, ...fields })),
  };
}

/** An admin token that a person or another token makes. */
export async function keyMadeBy(app, maker, role) {
  return keyOf(app, (await maker.post(`${ADMIN}/tokens`, { kind: 'admin', role }).expect(201)).body);
}

export function logIn(app, subject, groups = []) {
  return app.service.post(`${AUTH}/users/upsert-oidc`, { subject, display_name: subject, groups });
}

/** A person with no rank, who was given one role by hand. */
export async function personWith(app, roleOrGrants) {
  const role = typeof roleOrGrants === 'string' ? roleOrGrants : await addRole(app, roleOrGrants);
  const person = await app.addUser('none');
  await app.services.assignments.giveToUser(SYSTEM, person.id, role);
  return { role, ...person };
}

/** What the client may do now, as sorted `permission` or `permission:id`. */
export async function permissionsOf(client) {
  const { body } = await client.get(`${AUTH}/me`).expect(200);
  return body.effective_permissions
    .map(({ permission, scope_id }) => (scope_id ? `${permission}:${scope_id}` : permission))
    .sort();
}

/** The audit rows that match, newest first, read past the API so that reading is no use of any token. */
export async function audited(app, filters) {
  return (await app.services.auditLog.list({ page_size: 500, ...filters })).items;
}
