import { resolve } from 'node:path';
import type { Settings } from '../../platform/settings/settings.js';
import { checkDatabase } from './database.js';
import { checkFiles } from './files.js';
import { type Area, type Finding, fail, reasonOf } from './finding.js';
import { checkGeoip } from './geoip.js';
import { checkProvider } from './provider.js';
import { checkRedis } from './redis.js';
import { checkSettings } from './settings.js';

export type Report = ({ area: Area } & Finding)[];

/** Looks at everything that a server would need here, and changes nothing. */
export async function examine(environment: NodeJS.ProcessEnv, folder: string): Promise<Report> {
  const envFile = resolve(folder, '.env');
  const { settings, findings } = checkSettings(environment, envFile);
  const report: Report = findings.map((finding) => ({ area: 'settings', ...finding }));
  if (!settings) return report;

  const checks: [Area, (settings: Settings) => Finding[] | Promise<Finding[]>][] = [
    ['database', checkDatabase],
    ['redis', checkRedis],
    ['provider', checkProvider],
    ['geoip', checkGeoip],
    ['files', () => checkFiles(settings, envFile)],
  ];
  for (const [area, check] of checks) {
    try {
      for (const finding of await check(settings)) report.push({ area, ...finding });
    } catch (error) {
      report.push({
        area,
        ...fail(`It cannot be checked: ${reasonOf(error)}`, 'Run this as the user that runs the server.'),
      });
    }
  }
  return report;
}
