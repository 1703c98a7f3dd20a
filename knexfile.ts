// For Knex's own CLI, after a build: `npx knex --knexfile dist/knexfile.js --cwd . migrate:list`.
import type { Knex } from 'knex';
import { knexConfig } from './src/platform/database/connection.js';
import { migrationSource } from './src/platform/database/migrate.js';
import { loadEnvironment, readSettings } from './src/platform/settings/settings.js';

const config: Knex.Config = {
  ...knexConfig(readSettings(loadEnvironment()), 'reader'),
  migrations: { migrationSource },
};

export default config;
