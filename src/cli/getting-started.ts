import { existsSync } from 'node:fs';
import { localUrl } from '../platform/http/local-url.js';
import type { Settings } from '../platform/settings/settings.js';
import type { RunningUi } from '../ui/server.js';

/** How this user starts the CLI: a checkout has no `irdb` on the path. */
function cliName(): string {
  const inCheckout = existsSync('bin/run.js') && existsSync('openapi.yaml');
  return inCheckout ? 'node bin/run.js' : 'irdb';
}

export function apiUrl({ BIND_ADDRESS, API_PORT }: Settings): string {
  return localUrl(BIND_ADDRESS, API_PORT);
}

export function reportCommand(url: string, token: string): string {
  const body = `'{"ip":"192.0.2.7","category":"brute_force"}'`;
  return `curl -H 'Authorization: Bearer ${token}' -H 'Content-Type: application/json' -d ${body} ${url}/api/v1/report`;
}

export function pullCommand(url: string, token: string): string {
  return `curl -H 'Authorization: Bearer ${token}' ${url}/api/v1/blocklist`;
}

/** The first password is shown only on a terminal: any other output ends up in a log. */
export function uiWelcome(ui: RunningUi, settings: Settings, onTerminal: boolean): string {
  const lines = [`IRDB is serving its web UI at ${ui.url}`];
  if (settings.UI_ORIGIN) lines.push(`Open it as ${settings.UI_ORIGIN}`);
  if (ui.initialPassword) {
    const { path, password } = ui.initialPassword;
    const shown = onTerminal && password ? `${password} (also in ${path})` : `in ${path}`;
    lines.push(`Sign in as ${settings.LOCAL_ADMIN_USERNAME} with the password ${shown}`);
    lines.push(`Change it with: ${cliName()} auth:set-password`);
  }
  return lines.join('\n');
}

export function welcome(url: string, aboutUi?: string): string {
  return [
    `IRDB is serving its API at ${url} (reference: ${url}/api/docs)`,
    ...(aboutUi ? [aboutUi] : []),
    '',
    `${aboutUi ? 'The UI leads you to the first blocked address. Or' : 'Next'}, in another terminal:`,
    `  ${cliName()} reporter:add web-1`,
    `  ${cliName()} consumer:add firewall --policy strict`,
    'Each prints a token and a curl line to try.',
  ].join('\n');
}
