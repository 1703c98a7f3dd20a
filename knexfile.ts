// For Knex's own CLI, which reaches the build of this file through knexfile.js.
import type { Knex } from 'knex';
import { createSqliteFile, knexConfig } from './src/platform/database/connection.js';
import { knexCliMigrations } from './src/platform/database/migrate.js';
import { loadEnvironment, readSettings } from './src/platform/settings/settings.js';

const settings = readSettings(loadEnvironment());
if (settings.DB_DRIVER === 'sqlite') createSqliteFile(settings.DB_SQLITE_PATH);

const config: Knex.Config = {
  ...knexConfig(settings, 'reader'),
  // One connection holds the lock, and a statement may take as long as it needs.
  ...(settings.DB_DRIVER === 'mysql' && { pool: { min: 1, max: 1 } }),
  migrations: knexCliMigrations(settings),
};

export default config;
