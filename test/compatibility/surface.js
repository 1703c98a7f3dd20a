// What this build shows to the outside, in the form in which a baseline keeps it.
import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { showSettings } from '#src/operations/shown-settings.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { scratchDir } from '../support/cleanup.js';
import { programOutput } from '../support/programs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const NOT_BEHAVIOUR =
  /^(summary|description|examples|helpValue|hasDynamicHelp|plugin\w+|isESM|relativePath|enableJsonFlag)$/;

/** The commands in oclif's manifest, without their prose. It is written elsewhere: here, the CLI would use it. */
export async function currentCommands() {
  const folder = scratchDir();
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(ROOT, 'dist'), join(folder, 'dist'));
  await programOutput([process.execPath, join(ROOT, 'node_modules/oclif/bin/run.js'), 'manifest', folder], {
    cwd: folder,
    env: { OCLIF_SKIP_NEW_VERSION_CHECK: 'true' },
  });
  // A flag may itself be called `description`.
  const isProse = (key, value) => NOT_BEHAVIOUR.test(key) && value?.name !== key;
  const manifest = readFileSync(join(folder, 'oclif.manifest.json'), 'utf8');
  const { commands } = JSON.parse(manifest, (key, value) => (isProse(key, value) ? undefined : value));
  for (const command of Object.values(commands)) await addWhatManifestsOmit(command);
  return Object.fromEntries(Object.entries(commands).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The default of a boolean flag, and the range of a number. */
async function addWhatManifestsOmit({ id, flags }) {
  const { default: command } = await import(`#src/cli/commands/${id.replaceAll(':', '/')}.js`);
  for (const [name, { type, default: value, min, max }] of Object.entries(command.flags ?? {})) {
    Object.assign(flags[name], { min, max }, type === 'boolean' && { default: value });
  }
}

/** Each setting's default. */
export function currentSettings() {
  const defaults = Object.entries(showSettings(readSettings({})));
  return Object.fromEntries(
    defaults.map(([name, value]) => [name, value?.replace?.(process.cwd(), '.') ?? value]),
  );
}

export function settingBreaks(released, current) {
  return Object.entries(released).flatMap(([name, value]) => {
    if (!(name in current)) return `${name} was removed`;
    return current[name] === value ? [] : `${name} changed its default`;
  });
}
