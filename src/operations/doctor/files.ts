import { type Stats, accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Settings } from '../../platform/settings/settings.js';
import { type Finding, fail, ok, shellWord, warn } from './finding.js';

/** The names that IRDB gives to files in DATA_DIR. An operator's own, such as GeoIP files, may be public. */
const PRIVATE_NAME = /\.sqlite|\.backup|password/;

export function checkFiles(settings: Settings, envFile: string): Finding[] {
  if (process.platform === 'win32') return [ok('File modes are not checked on Windows.')];
  const { DATA_DIR, DB_DRIVER, DB_SQLITE_PATH } = settings;
  const folders = new Set([DATA_DIR, ...(DB_DRIVER === 'sqlite' ? [dirname(DB_SQLITE_PATH)] : [])]);
  const isOurs = (path: string): boolean =>
    path.startsWith(DB_SQLITE_PATH) || (dirname(path) === DATA_DIR && PRIVATE_NAME.test(basename(path)));

  const findings = [
    ...checkMode(DATA_DIR, isImageVolume(DATA_DIR) ? 0o007 : 0o077),
    ...checkMode(envFile, 0o027),
  ];
  for (const folder of folders) {
    const problem = checkWritable(folder);
    if (problem) findings.push(problem);
    if (problem || !existsSync(folder)) continue;
    for (const path of readdirSync(folder)
      .map((name) => join(folder, name))
      .filter(isOurs)) {
      findings.push(...checkMode(path, 0o077), ...checkOwner(path, statSync(folder)));
    }
  }
  const initial = join(DATA_DIR, 'initial-admin-password');
  if (existsSync(initial)) {
    findings.push(
      warn(
        `The first admin password still lies in ${initial}.`,
        'Run `irdb auth:set-password`, which removes it.',
      ),
    );
  }
  return findings.length > 0 ? findings : [ok(`${DATA_DIR} is writable, and its files are private.`)];
}

/** The image's volume is open to root's group, so that a container can run under any user id. */
function isImageVolume(folder: string): boolean {
  const stats = existsSync(folder) ? statSync(folder) : undefined;
  return stats?.gid === 0 && stats.uid !== 0;
}

/** A folder that does not exist yet is made at the start, in the nearest one that does. */
function checkWritable(folder: string): Finding | undefined {
  if (!existsSync(folder)) return checkWritable(dirname(folder));
  if (!statSync(folder).isDirectory())
    return fail(`${folder} is not a folder.`, 'Correct DATA_DIR or DB_SQLITE_PATH.');
  try {
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    return undefined;
  } catch {
    return fail(
      `This user cannot write in ${folder}.`,
      'Run as the user that owns it, or set DATA_DIR to another folder.',
    );
  }
}

function* checkMode(path: string, forbidden: number): Generator<Finding> {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (!stats || (stats.mode & forbidden) === 0) return;
  yield warn(
    `${path} is open to other users (mode ${(stats.mode & 0o777).toString(8)}).`,
    `chmod ${stats.isDirectory() ? 700 : 600} ${shellWord(path)}`,
  );
}

/** Finds a file whose owner is not the folder's, as a command that was run as root leaves behind. */
function* checkOwner(path: string, folder: Stats): Generator<Finding> {
  const uid = statSync(path, { throwIfNoEntry: false })?.uid ?? folder.uid;
  const isOwnInVolume = uid !== 0 && uid === process.getuid?.() && isImageVolume(dirname(path));
  if (folder.uid === 0 || uid === folder.uid || isOwnInVolume) return;
  yield fail(
    `${path} has another owner than its folder.`,
    `chown ${folder.uid}:${folder.gid} ${shellWord(path)}`,
  );
}
