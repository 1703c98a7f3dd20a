import { existsSync, statSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, mysqlCureOf } from '../../platform/database/faults.js';
import { UNFINISHED_MESSAGE, missingMigrations } from '../../platform/database/migrate.js';
import { sqliteFault } from '../../platform/database/snapshot.js';
import { SettingsError } from '../../platform/settings/env-file.js';
import { parseMysqlUrl } from '../../platform/settings/mysql-url.js';
import type { Settings } from '../../platform/settings/settings.js';
import { MysqlStore } from '../backup/transfer/mysql-store.js';
import { using } from '../backup/transfer/open.js';
import { SqliteStore } from '../backup/transfer/sqlite-store.js';
import { type Finding, fail, ok, reasonOf, warn } from './finding.js';

const RESTORE = 'Stop the server, and run `irdb db:restore FILE` with your latest backup.';
/** The free space wanted on top of a second copy of the database, which a migration and a restore each need. */
const SPARE_BYTES = 256e6;

export function checkDatabase(settings: Settings): Promise<Finding[]> {
  return settings.DB_DRIVER === 'sqlite' ? checkSqlite(settings.DB_SQLITE_PATH) : checkMysql(settings);
}

async function checkSqlite(path: string): Promise<Finding[]> {
  if (!existsSync(path)) {
    return [
      warn(`There is no database at ${path} yet.`, '`irdb serve` creates it. If you have one, set DATA_DIR.'),
    ];
  }
  try {
    const fault = sqliteFault(path, 'quick_check');
    if (fault) return [fail(`${path} is damaged: ${fault}`, RESTORE)];
    const applied = await using(new SqliteStore(path), (store) => store.migrations());
    return [checkRelease(path, applied), ...checkSpace(path)];
  } catch (error) {
    const isDamaged = /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
    const fix = isDamaged
      ? RESTORE
      : 'Run this as the user that runs the server, who must own the file and its folder.';
    return [fail(`${path} cannot be read: ${reasonOf(error)}`, fix)];
  }
}

function checkSpace(path: string): Finding[] {
  const { bavail, bsize } = statfsSync(dirname(path));
  const free = bavail * bsize;
  const wanted = statSync(path).size + SPARE_BYTES;
  if (free >= wanted) return [];
  const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
  return [
    warn(
      `Its disk has ${megabytes(free)} free.`,
      `Keep ${megabytes(wanted)} free: an upgrade copies the file first.`,
    ),
  ];
}

async function checkMysql(settings: Settings): Promise<Finding[]> {
  try {
    return await using(new MysqlStore(settings), async (store) => [
      (await store.isUnfinished())
        ? fail('It holds half of a copy.', UNFINISHED_MESSAGE)
        : checkRelease('The MySQL database', await store.migrations()),
      ...checkServer(await store.serverVariables()),
      ...checkTls(settings.DB_MYSQL_URL ?? ''),
    ]);
  } catch (error) {
    if (error instanceof SettingsError) return [fail(error.message, 'Correct DB_MYSQL_URL.')];
    const fix = mysqlCureOf(error) ?? 'Start MySQL, or correct the host and port in DB_MYSQL_URL.';
    return [fail(`MySQL cannot be used: ${reasonOf(error)}`, fix)];
  }
}

function* checkTls(url: string): Generator<Finding> {
  const { mode } = parseMysqlUrl(url);
  if (mode !== 'PREFERRED' && mode !== 'REQUIRED') return;
  yield warn(
    "The server's certificate is not checked, so another machine could pose as it.",
    'Add ssl-mode=VERIFY_IDENTITY and ssl-ca=FILE to DB_MYSQL_URL.',
  );
}

export function* checkServer(variables: ReadonlyMap<string, string>): Generator<Finding> {
  if (variables.get('read_only') === 'ON')
    yield fail('The server is read-only.', 'Name the primary in DB_MYSQL_URL.');
  if (variables.get('innodb_flush_log_at_trx_commit') !== '1') {
    yield warn(
      'A power cut can lose acknowledged reports.',
      'Set innodb_flush_log_at_trx_commit=1 on the server.',
    );
  }
  if (variables.get('log_bin') === 'ON' && variables.get('log_bin_trust_function_creators') !== 'ON') {
    yield warn(
      'Migrations may be refused their triggers.',
      'Set log_bin_trust_function_creators=1 on the server.',
    );
  }
}

function checkRelease(name: string, applied: string[]): Finding {
  let pending: string[];
  try {
    pending = missingMigrations(applied);
  } catch {
    return fail(
      `${name} was written by a newer release.`,
      'Upgrade IRDB, or restore a backup made by this release.',
    );
  }
  if (pending.length === 0) return ok(`${name} answers, and is up to date.`);
  return warn(
    `${name} lacks ${pending.length} of this release's migrations.`,
    'Run `irdb db:migrate`, or start the server.',
  );
}
