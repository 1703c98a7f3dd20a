import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { isFirewallKind } from './enforce/firewalls/choose.js';
import { DEFAULT_STATE_DIR, type Enforcement, isPorts } from './settings.js';

export const USAGE = `Usage: irdb-agent COMMAND [--state-dir DIR] [FLAGS]

  enrol --url URL --key KEY [--name NAME]   Join an IRDB server. The name is this host's by default.
  run                                       Enforce the list. The rules stay when it stops.
  install [--url URL --key KEY]             Enrol if need be, and run as a systemd service.
  status [--json]                           Say how it stands. Exits 3 unless it runs and is in step.
  uninstall                                 Stop, and remove the rules and the files.

enrol and install keep these flags; on run they hold for that run:

  --mode enforce|observe    observe counts, and drops nothing.
  --target nftables|ipset   nftables by default, where it is installed.
  --exempt-port PORTS       Spare TCP and UDP ports, such as 22,8000-8100; or none.
  --drop-established        Also drop open connections, and answers to this host's own.
  --no-drop-established

The state folder is ${DEFAULT_STATE_DIR} by default.`;

const OPTIONS = {
  'state-dir': { type: 'string' },
  url: { type: 'string' },
  key: { type: 'string' },
  name: { type: 'string' },
  mode: { type: 'string' },
  target: { type: 'string' },
  'exempt-port': { type: 'string', multiple: true },
  'drop-established': { type: 'boolean' },
  'no-drop-established': { type: 'boolean' },
  'heartbeat-seconds': { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

const ENFORCING = ['mode', 'target', 'exempt-port', 'drop-established', 'no-drop-established'];
const FLAGS_OF = {
  enrol: ['url', 'key', 'name', ...ENFORCING],
  install: ['url', 'key', 'name', ...ENFORCING],
  run: ['heartbeat-seconds', ...ENFORCING],
  status: ['json'],
  // So that the pasted line works with --uninstall added.
  uninstall: ['url', 'key', 'name', ...ENFORCING],
};

export interface Invocation {
  command: keyof typeof FLAGS_OF | 'help' | 'version';
  dir: string;
  url: string | undefined;
  key: string | undefined;
  name: string | undefined;
  /** Only what was given. */
  enforcement: Partial<Enforcement>;
  heartbeatSeconds: number;
  json: boolean;
}

export function readInvocation(args: string[]): Invocation {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const { url, key, name, mode, target, json = false } = values;
  const command = values.help
    ? 'help'
    : values.version
      ? 'version'
      : commandOf(positionals, Object.keys(values));
  const enforcement: Partial<Enforcement> = {};
  if (mode !== undefined)
    enforcement.mode =
      mode === 'enforce' || mode === 'observe' ? mode : refuse('--mode must be enforce or observe');
  if (target !== undefined)
    enforcement.target = isFirewallKind(target) ? target : refuse('--target must be nftables or ipset');
  if (values['exempt-port']) enforcement.exemptPorts = portsIn(values['exempt-port']);
  if (values['drop-established'] || values['no-drop-established'])
    enforcement.dropEstablished = !values['no-drop-established'];
  const heartbeatSeconds = Number(values['heartbeat-seconds'] ?? 60);
  if (!(heartbeatSeconds >= 0.1 && heartbeatSeconds <= 60))
    refuse('--heartbeat-seconds must be from 0.1 to 60');
  const dir = resolve(values['state-dir'] ?? process.env.IRDB_AGENT_STATE_DIR ?? DEFAULT_STATE_DIR);
  return { command, dir, url, key, name, enforcement, heartbeatSeconds, json };
}

function commandOf([word, ...rest]: string[], given: string[]): keyof typeof FLAGS_OF {
  const isCommand = (name: string): name is keyof typeof FLAGS_OF => Object.hasOwn(FLAGS_OF, name);
  const command = word === 'enroll' ? 'enrol' : (word ?? '');
  if (!isCommand(command) || rest.length > 0)
    refuse(`Expected one of ${Object.keys(FLAGS_OF).join(', ')}. See --help`);
  const allowed: string[] = ['state-dir', ...FLAGS_OF[command]];
  const misplaced = given.find((flag) => !allowed.includes(flag));
  return misplaced ? refuse(`--${misplaced} does not go with ${command}`) : command;
}

function portsIn(lists: string[]): string[] {
  const ports = lists
    .flatMap((list) => list.split(','))
    .map((text) => text.trim())
    .filter((text) => text !== 'none');
  return ports.every(isPorts)
    ? [...new Set(ports)]
    : refuse('--exempt-port must be ports from 1 to 65535, such as 22,8000-8100');
}

function refuse(reason: string): never {
  throw new Error(reason);
}
