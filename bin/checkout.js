// What the set-up scripts know of the checkout. It uses Node alone, since nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The npm that runs a script hands its own options down, and those of `npm pack` or `--global` must not apply. */
export const INSTALL =
  'npm ci --include=dev --no-global --location=project --no-dry-run --no-json --prefix .';

/** A change to one of these may change every file of the build. */
export const BUILD_SETTINGS = ['bin/build.js', 'package.json', 'tsconfig.json'];
export const BUILD_RECORD = 'dist/.built';

const SOURCES = ['src', 'generated', 'migrations', 'knexfile.ts', 'openapi.yaml', ...BUILD_SETTINGS];

function readJson(path) {
  try {
    return JSON.parse(readFileSync(root + path, 'utf8'));
  } catch {
    return undefined;
  }
}

function versionsIn(path) {
  const stat = statSync(root + path, { throwIfNoEntry: false });
  if (!stat) return [];
  if (!stat.isDirectory()) return [[path, `${stat.mtimeMs} ${stat.size}`]];
  const names = readdirSync(root + path).filter((name) => !/^\.|~$/.test(name));
  return names.flatMap((name) => versionsIn(`${path}/${name}`));
}

/** For each file that the build is made from, a text that changes when it does. Editors' own files are left out. */
export function sourceVersions() {
  return Object.fromEntries(SOURCES.flatMap(versionsIn));
}

/** The same, as they were at the last build. */
export function builtVersions() {
  return readJson(BUILD_RECORD) ?? {};
}

/** By version and not by date, so that a change of branch does not have SQLite compiled again for nothing. */
export function isInstalled() {
  const installed = readJson('node_modules/.package-lock.json')?.packages;
  if (!installed) return false;
  return Object.entries(readJson('package-lock.json')?.packages ?? {}).every(([path, locked]) =>
    installed[path] ? installed[path].version === locked.version : path === '' || mayBeLeftOut(locked),
  );
}

function mayBeLeftOut({ optional, dev, devOptional }) {
  return optional || devOptional || (dev && !hasCompiler());
}

export function hasCompiler() {
  return existsSync(`${root}node_modules/typescript/package.json`);
}

export function isBuilt() {
  return isDeepStrictEqual(builtVersions(), sourceVersions());
}

/** Runs a command, and ends this process if it fails. Standard output is left to the script's own results. */
export function step(message, command) {
  console.error(message);
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installing builds too, through `prepare`. */
export function install() {
  step('Installing dependencies (SQLite may need two minutes to compile)...', INSTALL);
}

/** npm passes a signal only to the shell between it and its script's process, and that shell just dies of it. */
export function stopWithNpm(script) {
  if (process.env.npm_lifecycle_event !== script) return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.emit('SIGTERM'), 500).unref();
}
