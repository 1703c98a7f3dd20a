import { statSync } from 'node:fs';
import type { Settings } from '../../platform/settings/settings.js';
import { DAY } from '../../platform/time/clock.js';
import { GeoFile } from '../../reputation/geo/geo-file.js';
import { GEO_KINDS, type GeoKind } from '../../reputation/geo/kinds.js';
import { type Finding, fail, ok, warn } from './finding.js';

const MAX_AGE_DAYS = 90;

export async function checkGeoip(settings: Settings): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const kind of GEO_KINDS) {
    const path = settings[kind.setting];
    if (path !== undefined) findings.push(await checkFile(kind, path));
  }
  return findings.length > 0 ? findings : [ok('Not in use. Addresses have no country or network.')];
}

async function checkFile(kind: GeoKind, path: string): Promise<Finding> {
  const file = new GeoFile(kind, path);
  await file.loadIfChanged();
  if (file.problem) {
    return fail(
      file.problem,
      `Set it to an unpacked .mmdb file of that kind, from MaxMind or DB-IP, that the server can read.`,
    );
  }
  const days = Math.floor((Date.now() - statSync(path).mtimeMs) / DAY);
  if (days <= MAX_AGE_DAYS) return ok(`${kind.setting} is readable.`);
  return warn(
    `${kind.setting} is ${days} days old.`,
    'Replace the file with a new one; a running server picks it up.',
  );
}
