import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withDatabase } from '#src/app/host.js';
import { migrate } from '#src/platform/database/migrate.js';
import { scratchDir } from './cleanup.js';

let template;

async function makeTemplate(settings) {
  const file = join(scratchDir(), 'template.sqlite');
  await withDatabase({ ...settings, DB_SQLITE_PATH: file }, migrate);
  return readFileSync(file);
}

/** Spares a new SQLite installation its migrations, which each process runs once. Any other is left as it is. */
export async function copyMigratedDatabase(settings) {
  const file = settings.DB_SQLITE_PATH;
  if (settings.DB_DRIVER !== 'sqlite' || existsSync(file) || !existsSync(dirname(file))) return;
  writeFileSync(file, await (template ??= makeTemplate(settings)), { mode: 0o600 });
}
