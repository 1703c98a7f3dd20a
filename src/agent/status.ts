// What the running agent leaves in its state folder for `status`, and for its own next start.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFields } from '../client/answers.js';
import { writeFileAtomically } from '../platform/atomic-file.js';
import { duration } from '../platform/time/words.js';
import { type AgentSettings, type Enforcement, STATE_FILES, readJson } from './settings.js';

export interface RunState extends Enforcement {
  /** Null once it has stopped. */
  pid: number | null;
  commandLine: string | undefined;
  version: string;
  firewall: string;
  entries: number;
  /** Since it started. */
  packets: number;
  inStep: boolean;
  lastError: string | null;
  answeredAt: number | undefined;
  serverAddresses: string[];
}

/** It is only a record, so one that is damaged counts as none. */
export function readRunState(dir: string): RunState | undefined {
  try {
    const state = readJson(join(dir, STATE_FILES.status));
    return isFields(state) && Array.isArray(state.serverAddresses)
      ? (state as unknown as RunState)
      : undefined;
  } catch {
    return undefined;
  }
}

/** A busy list changes many times a second, and each write waits for the disk. */
const WRITE_EVERY_MS = 2000;

export class StatusFile {
  private written = '';
  private writtenAt = -Infinity;
  private wasInStep = false;

  constructor(private readonly dir: string) {}

  writeIfDue(state: RunState): void {
    if (state.inStep !== this.wasInStep || performance.now() - this.writtenAt >= WRITE_EVERY_MS)
      this.write(state);
  }

  write(state: RunState): void {
    const text = `${JSON.stringify(state)}\n`;
    if (text === this.written) return;
    writeFileAtomically(join(this.dir, STATE_FILES.status), text, 'private');
    this.written = text;
    this.writtenAt = performance.now();
    this.wasInStep = state.inStep;
  }
}

/** The process of the agent, if it runs. After a reboot its old id may be another program's. */
export function runningPid(state: RunState | undefined): number | undefined {
  if (!state?.pid || state.pid === process.pid) return undefined;
  return state.commandLine && commandLineOf(state.pid) === state.commandLine ? state.pid : undefined;
}

export function commandLineOf(pid: number): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'latin1');
  } catch {
    return undefined;
  }
}

export interface Status {
  name: string;
  url: string;
  running: boolean;
  in_step: boolean;
  version: string | null;
  mode: Enforcement['mode'];
  drop_established: boolean;
  exempt_ports: string[];
  firewall: string | null;
  entries: number;
  packets: number;
  last_answer_at: string | null;
  last_error: string | null;
}

export function statusOf(settings: AgentSettings, state: RunState | undefined): Status {
  const running = runningPid(state) !== undefined;
  const { mode, dropEstablished, exemptPorts } = state ?? settings;
  return {
    name: settings.name,
    url: settings.url,
    running,
    in_step: running && state!.inStep,
    version: state?.version ?? null,
    mode,
    drop_established: dropEstablished,
    exempt_ports: exemptPorts,
    firewall: state?.firewall ?? null,
    entries: state?.entries ?? 0,
    packets: state?.packets ?? 0,
    last_answer_at: state?.answeredAt === undefined ? null : new Date(state.answeredAt).toISOString(),
    last_error: state?.lastError ?? null,
  };
}

export function inWords(status: Status, now: number): string[] {
  const { name, url, running, in_step, mode, firewall, entries, packets, last_answer_at, last_error } =
    status;
  const count = (value: number, one: string, many: string): string =>
    `${value.toLocaleString('en')} ${value === 1 ? one : many}`;
  const answer = last_answer_at
    ? `last answered ${duration(Math.max(0, now - Date.parse(last_answer_at)))} ago`
    : 'has never answered';
  const health = in_step ? 'is in step with' : running ? 'is behind' : 'is enrolled at';
  const lines = [`${name} ${health} ${url}${in_step ? '' : `, which ${answer}`}.`];
  if (!running)
    return [
      ...lines,
      `The agent is not running.${firewall ? ' Its last list holds until the host restarts.' : ''}`,
    ];

  const traffic = status.drop_established ? 'all packets' : 'new connections';
  const spared = status.exempt_ports.length > 0 ? `, but not to port ${status.exempt_ports.join(', ')}` : '';
  return [
    ...lines,
    `It holds ${count(entries, 'entry', 'entries')} in ${firewall}.`,
    `It ${mode === 'enforce' ? 'drops' : 'only counts'} ${traffic} from them: to this host, through it and to its containers${spared}.`,
    "It never blocks the server, or this host's own addresses, gateways and DNS resolvers.",
    `${mode === 'enforce' ? 'Dropped' : 'Would have dropped'} since it started: ${count(packets, 'packet', 'packets')}.`,
    ...(last_error ? [`Last error: ${last_error}`] : []),
  ];
}
