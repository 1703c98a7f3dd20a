import { existsSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { withDatabase } from '#src/app/host.js';
import { migrate, migrationNames, runMigrations } from '#src/platform/database/migrate.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { scratchDir } from '../support/cleanup.js';
import { newInstallation } from '../support/installation.js';
import { programOutput } from '../support/programs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** In a folder that stands for the checkout, so that the real one gets no data. */
function knexIn(cwd, env) {
  for (const name of ['knexfile.js', 'knexfile.ts', 'package.json', 'node_modules'])
    symlinkSync(join(ROOT, name), join(cwd, name));
  return (command) => programOutput([process.execPath, 'node_modules/.bin/knex', command], { cwd, env });
}

describe("Knex's own CLI", () => {
  it('lists and applies the migrations with no settings, into a private database', async () => {
    const folder = scratchDir();
    const knex = knexIn(folder);
    expect(await knex('migrate:status')).to.include(migrationNames().join('\n'));
    expect(await knex('migrate:latest')).to.include(`run: ${migrationNames().length} migrations`);
    const DATA_DIR = join(folder, 'data');
    expect([DATA_DIR, join(DATA_DIR, 'irdb.sqlite')].map((path) => statSync(path).mode & 0o777)).to.eql([
      0o700, 0o600,
    ]);
    expect(await withDatabase(readSettings({ DATA_DIR }), migrate)).to.eql([]);
  });

  it('upgrades the database of the settings, and backs SQLite up first', async () => {
    const env = await newInstallation();
    const settings = readSettings(env);
    await withDatabase(settings, (db) => runMigrations(db.knex, migrationNames().slice(0, -1)));
    expect(await knexIn(scratchDir(), env)('migrate:latest')).to.include('run: 1 migrations');
    expect(await withDatabase(settings, migrate)).to.eql([]);
    const backup = `${settings.DB_SQLITE_PATH}.before-${migrationNames().at(-1)}.backup`;
    expect(existsSync(backup)).to.equal(settings.DB_DRIVER === 'sqlite');
  });
});
