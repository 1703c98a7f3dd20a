import { mkdirSync, readdirSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect } from 'chai';
import { withDatabase } from '#src/app/host.js';
import { appliedMigrations, migrate, migrationNames, runMigrations } from '#src/platform/database/migrate.js';
import { backUp } from '#src/operations/backup/backup.js';
import { restore } from '#src/operations/backup/restore.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { startApp } from '../support/app.js';
import { newInstallation } from '../support/installation.js';
import { failureOf, refusal } from './populate.js';

describe('opening a database of another release', () => {
  const older = migrationNames().slice(0, -1);

  async function olderSqlite() {
    const settings = readSettings(await newInstallation({ mysqlUrl: null }));
    await withDatabase(settings, (db) => runMigrations(db.knex, older));
    return { settings, backup: `${settings.DB_SQLITE_PATH}.before-${migrationNames().at(-1)}.backup` };
  }

  it('refuses one from a newer release, and says what to do', async () => {
    const app = await startApp();
    await app.db.knex('knex_migrations').insert({ name: '9999_later', batch: 2 });
    await app.stop();
    expect(await refusal(['serve'], app.env)).to.match(/newer release of IRDB.*9999_later.*Upgrade IRDB/);
  });

  it('backs SQLite up before it migrates', async () => {
    const { settings, backup } = await olderSqlite();
    const announced = [];
    await withDatabase(settings, (db) => migrate(db, { onBackup: (file) => announced.push(file) }));
    expect(announced).to.eql([backup]);
    expect(statSync(backup).mode & 0o777).to.equal(0o600);
    const saved = new Sqlite(backup);
    expect(saved.prepare('SELECT name FROM knex_migrations').pluck().all()).to.eql(older);
    saved.close();
  });

  it('backs an older one up as it is, and migrates it after a restore', async () => {
    const env = await newInstallation();
    const settings = readSettings(env);
    const file = `${env.DATA_DIR}/older.backup`;
    const onProgress = () => undefined;
    await withDatabase(settings, (db) => runMigrations(db.knex, older));
    await backUp(settings, file, { onProgress });
    await withDatabase(settings, migrate);
    await restore(settings, file, onProgress);
    expect(await withDatabase(settings, migrate)).to.eql(migrationNames().slice(-1));
  });

  it('does not migrate SQLite when its backup fails', async () => {
    const { settings, backup } = await olderSqlite();
    mkdirSync(backup);
    await withDatabase(settings, async (db) => {
      expect(await failureOf(migrate(db))).to.include('could not be backed up');
      expect(await appliedMigrations(db.knex)).to.eql(older);
    });
    expect(readdirSync(settings.DATA_DIR).join()).to.not.include('partial');
  });

  it('makes no backup of a new or a current database', async () => {
    const app = await startApp({ mysqlUrl: null });
    await app.restart();
    expect(readdirSync(app.env.DATA_DIR).join()).to.not.include('backup');
  });
});
