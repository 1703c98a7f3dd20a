// The agent as a systemd service.
import { existsSync, mkdirSync, readFileSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFileAtomically } from '../platform/atomic-file.js';
import { SECOND } from '../platform/time/clock.js';
import { removeFirewalls } from './enforce/firewalls/choose.js';
import { runTool } from './enforce/targets/programs.js';
import { succeeds } from './enforce/targets/target.js';
import { DEFAULT_ENFORCEMENT, STATE_FILES } from './settings.js';
import { readRunState, runningPid } from './status.js';

export const UNIT = 'irdb-agent.service';
const UNIT_PATH = `/etc/systemd/system/${UNIT}`;
const PROGRAM_PATH = '/usr/local/lib/irdb-agent/irdb-agent.mjs';
const COMMAND_PATH = '/usr/local/bin/irdb-agent';
const WAIT_MS = 15 * SECOND;

const systemctl = (...args: string[]): Promise<string> => runTool('systemctl', args);

/** A path that means the same in a unit and in a shell's double quotes. */
export function checkPlainPath(path: string): void {
  if (/["'\\%$`\p{Cc}]/u.test(path))
    throw new Error(`A service cannot use the path ${path}: it holds a quote, \\, % or $`);
}

/** The service must trust what the installer did, which passes the host's own authorities on in this variable. */
function trustedAuthorities(): string {
  const path = process.env.NODE_EXTRA_CA_CERTS;
  if (!path) return '';
  checkPlainPath(path);
  return `Environment="NODE_EXTRA_CA_CERTS=${resolve(path)}"\n`;
}

function unitFor(dir: string): string {
  return `[Unit]
Description=IRDB agent: keeps the firewall equal to the blocklist
# It does not wait for the network, so that the saved list is in force before anything can connect.
After=nftables.service netfilter-persistent.service

[Service]
ExecStart="${process.execPath}" ${PROGRAM_PATH} run --state-dir "${dir}"
${trustedAuthorities()}Restart=always
RestartSec=5
# Only the agent gets SIGTERM, so a change that is under way finishes.
KillMode=mixed

CapabilityBoundingSet=CAP_NET_ADMIN CAP_NET_RAW CAP_DAC_READ_SEARCH
NoNewPrivileges=yes
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_UNIX
ProtectSystem=strict
ProtectHome=read-only
PrivateTmp=yes
ReadWritePaths="${dir}" -/run/xtables.lock

[Install]
WantedBy=multi-user.target
`;
}

/** Installs this program, and starts it or starts it again. Resolves once it has a list or an error, or after a while. */
export async function installService(dir: string, program: string): Promise<void> {
  const owned = (mode: number): { mode: number; uid: number; gid: number } => ({ mode, uid: 0, gid: 0 });
  const command = `#!/bin/sh\nIRDB_AGENT_STATE_DIR="${dir}" exec "${process.execPath}" ${PROGRAM_PATH} "$@"\n`;
  for (const path of [PROGRAM_PATH, COMMAND_PATH, UNIT_PATH])
    mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
  writeFileAtomically(PROGRAM_PATH, readFileSync(program, 'utf8'), owned(0o644));
  writeFileAtomically(COMMAND_PATH, command, owned(0o755));
  writeFileAtomically(UNIT_PATH, unitFor(dir), owned(0o644));
  await systemctl('daemon-reload');
  await systemctl('enable', UNIT);
  await systemctl('restart', UNIT);

  await waitUntil(() => {
    const state = readRunState(dir);
    return runningPid(state) !== undefined && (state!.inStep || state!.lastError !== null);
  });
  if (!(await succeeds(systemctl('is-active', UNIT))))
    throw new Error(`${UNIT} did not start. See: journalctl -u ${UNIT}`);
}

/** Stops the agent of this folder, however it was started, and removes its rules and files. Says whether there was one. */
export async function uninstall(dir: string): Promise<boolean> {
  const isService = existsSync(UNIT_PATH) && readFileSync(UNIT_PATH, 'utf8').includes(`--state-dir "${dir}"`);
  if (isService) await systemctl('disable', '--now', UNIT);
  const state = readRunState(dir);
  const pid = runningPid(state);
  if (pid) process.kill(pid, 'SIGTERM');
  if (!(await waitUntil(() => runningPid(state) === undefined)))
    throw new Error(`The agent, process ${pid}, does not stop`);

  await removeFirewalls(DEFAULT_ENFORCEMENT);
  const files = Object.values(STATE_FILES).map((name) => join(dir, name));
  const wasThere = isService || files.some((path) => existsSync(path));
  for (const path of [...files, ...(isService ? [UNIT_PATH, COMMAND_PATH, PROGRAM_PATH] : [])])
    rmSync(path, { force: true });
  for (const folder of [dir, ...(isService ? [dirname(PROGRAM_PATH)] : [])]) removeIfEmpty(folder);
  if (isService) await systemctl('daemon-reload');
  return wasThere;
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds files that are not the agent's, or is gone.
  }
}

async function waitUntil(isDone: () => boolean): Promise<boolean> {
  for (const deadline = performance.now() + WAIT_MS; performance.now() < deadline; await sleep(100))
    if (isDone()) return true;
  return false;
}
