import { join } from 'node:path';
import { expect } from 'chai';
import { sealPending, sealOf, GENESIS } from '#src/api/audit/chain.js';
import { verifyChain } from '#src/api/audit/verify.js';
import { withDatabase } from '#src/app/host.js';
import { backUp } from '#src/operations/backup/backup.js';
import { restore } from '#src/operations/backup/restore.js';
import { migrate, migrationNames, runMigrations } from '#src/platform/database/migrate.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { addRows, failureOf, tamper } from '../api/audit/rows.js';
import { startApp } from '../support/app.js';
import { newInstallation } from '../support/installation.js';

const write = (db, sql) => db.transaction((tx) => tx.sql.run(sql));
const mapping = (values) => `INSERT INTO oidc_role_mappings (group_id, role) VALUES ${values}`;
const auditRow = (category) =>
  `INSERT INTO audit_log (created_at, event_category, action, actor_kind, subject_type, details)
    VALUES (1, '${category}', 'thing.done', 'system', 'thing', '{}')`;

describe('SQL written by hand', () => {
  it('seeds a group mapping, which holds from the next login and shows when it was made', async () => {
    const app = await startApp();
    const before = Date.now();
    await write(app.db, mapping("('noc', 'operator'), ('staff', 'viewer')"));
    const { items } = (await app.admin.get('/api/v1/admin/oidc-role-mappings').expect(200)).body;
    expect(items.map(({ group_id }) => group_id)).to.eql(['noc', 'staff']);
    expect(Date.parse(items[0].created_at)).to.be.within(before - 1000, Date.now());
    expect(await app.services.users.upsertOidc({ subject: 'ada', groups: ['noc'] })).to.include({
      role: 'operator',
    });
  });

  it('is refused a role, a second mapping or an audit category that cannot be', async () => {
    const { db } = await startApp();
    expect(await failureOf(write(db, mapping("('noc', 'Admin')")))).to.include('oidc_role_mappings_role');
    expect(await failureOf(write(db, mapping("('a', 'admin'), ('a', 'viewer')")))).to.match(/unique/i);
    for (const category of ['other', 'AUTH', ''])
      expect(await failureOf(write(db, auditRow(category)))).to.include('audit_log_event_category');
  });
});

describe('a database from before the constraints', () => {
  async function inOlder(work) {
    const settings = readSettings(await newInstallation());
    await withDatabase(settings, async (db) => {
      await runMigrations(
        db.knex,
        migrationNames().filter((name) => name < '0013'),
      );
      await work(db);
    });
    return settings;
  }

  it('keeps its rows, ids, triggers and chain, through a backup and a restore too', async () => {
    let head = GENESIS;
    const settings = await inOlder(async (db) => {
      await addRows({ db }, 3);
      for (const row of await db.knex('audit_log').orderBy('id'))
        await db.knex('audit_seals').insert((head = sealOf(head, row)));
      const rows = ['admin', 'Admin', 'viewer'].map((role, id) => ({
        group_id: `g${id}`,
        role,
        created_at: 7,
      }));
      await db.knex('oidc_role_mappings').insert(rows);
      await db.knex('oidc_role_mappings').where({ id: 3 }).delete();
    });
    await withDatabase(settings, migrate);
    const file = join(settings.DATA_DIR, 'irdb.backup');
    await backUp(settings, file, { onProgress: () => undefined });
    await restore(settings, file, () => undefined);

    await withDatabase(settings, async (db) => {
      await write(db, mapping("('new', 'viewer')"));
      const mappings = await db.knex('oidc_role_mappings').orderBy('id');
      expect(mappings.map(({ id, role }) => `${id} ${role}`)).to.eql(['1 admin', '2 none', '4 viewer']);
      expect(mappings[0].created_at).to.equal(7);
      for (const sql of ['DELETE FROM audit_log', "UPDATE audit_log SET action = 'x'"])
        expect(await failureOf(write(db, sql))).to.include('append-only');
      expect(await failureOf(write(db, auditRow('other')))).to.include('audit_log_event_category');
      expect(await verifyChain(db, head.hash.toString('hex'))).to.include({ intact: true, rows: 3 });

      await tamper({ db }, 'DELETE FROM audit_seals');
      await sealPending(db);
      expect(await verifyChain(db)).to.include({ intact: false });
    });
  });

  it('is not migrated with an audit row of a foreign category, which the error names', async () => {
    const settings = await inOlder((db) => write(db, auditRow('other')));
    expect(await failureOf(withDatabase(settings, migrate))).to.match(
      /^Row 1 of audit_log .* Restore a backup/,
    );
  });
});
