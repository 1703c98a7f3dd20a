import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { bootstrapServiceToken } from '#src/access/tokens/service-token.js';
import { generateToken } from '#src/access/tokens/token-format.js';
import { failureOf } from '../api/audit/rows.js';
import { SERVICE_TOKEN, startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { cliOutput, runCli } from '../support/cli.js';
import { ADMIN, AUTH, hostKey } from './team.js';

describe('the auth commands', () => {
  let app;
  beforeEach(async () => (app = await startApp({ admin: false })));
  const roleOf = async (client) => (await client.get(`${AUTH}/me`).expect(200)).body.roles.join();

  it('store a service token once, beside any other, and say how to make a good one', async () => {
    const run = (UI_SERVICE_TOKEN) =>
      runCli(['auth:bootstrap-service-token'], { ...app.env, UI_SERVICE_TOKEN });
    const second = generateToken('service');
    const [empty, added, bad] = await Promise.all([run(''), run(second), run('not-hex-at-all')]);
    expect([empty.code, added.code, bad.code]).to.deep.equal([0, 0, 1]);
    expect(empty.stderr).to.include('Warning');
    expect(added.stderr).to.include('Another service token exists');
    expect(bad.stderr).to.include('openssl rand -hex').and.not.to.include('not-hex-at-all');

    expect(await bootstrapServiceToken(app.db, second)).to.deep.equal({ stored: false, warning: undefined });
    expect(await failureOf(bootstrapServiceToken(app.db, generateToken('admin')))).to.include('openssl');
    for (const token of [SERVICE_TOKEN, second]) await app.as(token).get(`${AUTH}/users/1`).expect(404);
    expect(await app.services.tokens.listEveryKind()).to.have.length(2);
  });

  it('make, list and revoke tokens, the last admin and service tokens too, and make no service token', async () => {
    const [token, refused] = await Promise.all([
      cliOutput(['auth:create-token', '--kind=admin', '--role=admin', '--quiet'], app.env),
      runCli(['auth:create-token', '--kind=service'], app.env),
    ]);
    expect(refused.code).not.to.equal(0);
    expect(refused.stderr).to.include('UI_SERVICE_TOKEN');
    const { body: reporter } = await app.as(token).post(`${ADMIN}/reporters`, { name: 'web' }).expect(201);
    const made = JSON.parse(
      await cliOutput(['auth:create-token', '--kind=reporter', '--reporter=web', '--json'], app.env),
    );
    expect(made).to.include({ kind: 'reporter', reporter_id: reporter.id });

    const [table] = await Promise.all(
      [['auth:list-tokens'], ['auth:revoke-token', '1'], ['auth:revoke-token', '2']].map((args) =>
        cliOutput(args, app.env),
      ),
    );
    expect(table)
      .to.match(/1 +service.*\n2 +admin +irdb_adm.*\n3 +reporter/)
      .and.not.to.include(token);
    await app.as(token).get(`${ADMIN}/me`).expect(401);
    const tokens = await app.services.tokens.listEveryKind();
    expect(tokens.map(({ revoked_at }) => revoked_at !== null)).to.deep.equal([true, true, false]);
  });

  it('list keys, and scope them down by suggestion, by file and by asking', async () => {
    const reader = await hostKey(app, 'admin', { name: 'reader' });
    const idle = await hostKey(app, 'operator', { name: 'idle' });
    await reader.get(`${ADMIN}/policies`).expect(200);
    await Promise.all([app.services.permissionUses.writer.flush(), app.services.credentials.uses.flush()]);
    const scopeDown = (args, options) => runCli(['auth:keys:scope-down', ...args], app.env, options);

    const [table, suggested] = await Promise.all([
      cliOutput(['auth:keys:list'], app.env),
      scopeDown(['--suggest']),
    ]);
    expect(table).to.match(
      new RegExp(`reader +admin +host +${app.clock.in(0)}.*\n.*idle +operator +host +never`),
    );
    expect(suggested.stdout).to.match(/reader +admin +viewer +It used policies.read/);
    expect(await roleOf(reader)).to.equal('admin');

    expect((await scopeDown(['--suggest', '--apply'])).stderr).to.include('there is no admin now');
    expect([await roleOf(reader), await roleOf(idle)]).to.deep.equal(['viewer', 'operator']);

    const file = join(scratchDir(), 'roles.json');
    writeFileSync(file, '{"idle": "viewer"}');
    expect((await scopeDown(['--non-interactive', file])).stdout).to.equal(
      `Key ${idle.id} now has viewer, in place of operator.\n`,
    );
    expect((await scopeDown([], { input: 'auditor\n\n' })).code).to.equal(0);
    expect([await roleOf(reader), await roleOf(idle)]).to.deep.equal(['auditor', 'viewer']);
  });

  it('rotate a token, and refuse a grace without a unit', async () => {
    const key = await hostKey(app, 'viewer');
    const rotate = (grace) =>
      runCli(['auth:rotate-token', String(key.id), '--grace', grace, '--quiet'], app.env);
    const [refused, rotated] = await Promise.all([rotate('60'), rotate('1h')]);
    expect(refused.stderr).to.include('--grace must be');
    for (const client of [key, app.as(rotated.stdout.trim())])
      expect(await roleOf(client)).to.equal('viewer');
    app.clock.advance(2 * 3600_000);
    await key.get(`${AUTH}/me`).expect(401);
  });
});
