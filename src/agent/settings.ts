// What an enrolled host keeps in its state folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFields, isTexts } from '../client/answers.js';
import { writeFileAtomically } from '../platform/atomic-file.js';
import { type FirewallKind, isFirewallKind } from './enforce/firewalls/choose.js';
import type { FirewallRules } from './enforce/firewalls/firewall.js';

export const DEFAULT_STATE_DIR = '/var/lib/irdb-agent';
export const STATE_FILES = {
  settings: 'settings.json',
  list: 'blocklist.txt',
  status: 'status.json',
} as const;

export interface Enforcement extends FirewallRules {
  /** By default, whichever is installed. */
  target?: FirewallKind;
}

export interface AgentSettings extends Enforcement {
  url: string;
  name: string;
  reporterToken: string;
  consumerToken: string;
}

export const DEFAULT_ENFORCEMENT: Enforcement = { mode: 'enforce', dropEstablished: false, exemptPorts: [] };

/** A port or a range of them. It goes into firewall scripts. */
export function isPorts(text: string): boolean {
  const [, first, last = first] = /^([1-9]\d{0,4})(?:-([1-9]\d{0,4}))?$/.exec(text) ?? [];
  return Number(last) <= 65_535 && (text === first || Number(first) < Number(last));
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isToken = (value: unknown): boolean => typeof value === 'string' && /^[\w.-]+$/.test(value);

const CHECKS: Record<keyof AgentSettings, (value: unknown) => boolean> = {
  url: (value) => typeof value === 'string' && /^https?:\/\/\S+$/.test(value),
  name: isText,
  reporterToken: isToken,
  consumerToken: isToken,
  mode: (value) => value === 'enforce' || value === 'observe',
  dropEstablished: (value) => typeof value === 'boolean',
  exemptPorts: (value) => isTexts(value) && value.every(isPorts),
  target: (value) => value === undefined || isFirewallKind(value),
};

/** Undefined if the host is not enrolled. */
export function readSettings(dir: string): AgentSettings | undefined {
  const path = join(dir, STATE_FILES.settings);
  const fields = readJson(path);
  if (fields === undefined) return undefined;
  const fault = Object.entries(CHECKS).find(([name, isValid]) => !isFields(fields) || !isValid(fields[name]));
  if (fault) throw new Error(`${path} has no valid "${fault[0]}"`);
  return fields as AgentSettings;
}

export function requireSettings(dir: string): AgentSettings {
  const settings = readSettings(dir);
  if (!settings) throw new Error(`This host is not enrolled: ${dir} holds no ${STATE_FILES.settings}`);
  return settings;
}

export function writeSettings(dir: string, settings: AgentSettings): void {
  writeFileAtomically(join(dir, STATE_FILES.settings), `${JSON.stringify(settings, null, 2)}\n`, 'private');
}

/** Undefined if there is no such file. An editor may have added a byte order mark. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    // The parser's own message may quote a token.
    const cause =
      code === 'EACCES'
        ? 'cannot be read: run this as root'
        : code
          ? `cannot be read (${code})`
          : 'is not JSON';
    throw new Error(`${path} ${cause}`, { cause: error });
  }
}
