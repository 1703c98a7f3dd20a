import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ApiClient, createClient } from '../client/client.js';
import { formatAddress, parseAddress } from '../ip/address.js';
import { SECOND, systemClock } from '../platform/time/clock.js';
import { EnforcedList } from './enforce/enforced-list.js';
import { type FirewallKind, openFirewall, removeFirewalls } from './enforce/firewalls/choose.js';
import type { Firewall } from './enforce/firewalls/firewall.js';
import { HostAddresses } from './enforce/host-addresses.js';
import { ListSource } from './enforce/list-source.js';
import { PackedCidrs } from './enforce/packed-cidrs.js';
import { SavedList } from './enforce/saved-list.js';
import { ServerAddresses } from './enforce/server-addresses.js';
import { Syncer, messageOf } from './enforce/syncer.js';
import { sendHeartbeat } from './heartbeat.js';
import { leanFetch } from './lean-fetch.js';
import { keepHeapSmall } from './memory.js';
import { type AgentSettings, STATE_FILES } from './settings.js';
import { type RunState, StatusFile, commandLineOf, readRunState, runningPid } from './status.js';

export interface RunOptions {
  dir: string;
  settings: AgentSettings;
  version: string;
  heartbeatMs: number;
  stop: AbortSignal;
  log: (text: string) => void;
  note: (text: string) => void;
}

const CHORES_EVERY = SECOND;
const VERIFY_EVERY = 5 * SECOND;
/** Short, so that a change waits little, and long enough that a burst of reports is one change. */
const LEAST_BETWEEN_CHANGES = 20;
const HEARTBEAT_TIMEOUT = 5 * SECOND;

/** Enforces the list until it is told to stop. The rules stay when it does. */
export async function run(options: RunOptions): Promise<void> {
  const earlier = readRunState(options.dir);
  const pid = runningPid(earlier);
  if (pid) throw new Error(`The agent is running already, as process ${pid}`);
  const { kind, firewall } = await openFirewall(options.settings);
  await new Agent(options, kind, firewall, earlier).run();
}

class Agent {
  private readonly releaseMemory = keepHeapSmall();
  private readonly api: ApiClient;
  private readonly source: ListSource;
  private readonly addresses: HostAddresses;
  private readonly saved: SavedList;
  private readonly syncer: Syncer;
  private readonly commandLine = commandLineOf(process.pid);
  private hasSynced = false;
  private readonly statusFile: StatusFile;
  /** The latest failure of each chore that is failing. */
  private readonly failures = new Map<string, string>();

  constructor(
    private readonly options: RunOptions,
    private readonly kind: FirewallKind,
    private readonly firewall: Firewall,
    private readonly earlier: RunState | undefined,
  ) {
    const { dir, settings, stop, log, note } = options;
    this.statusFile = new StatusFile(dir);
    const server = {
      baseUrl: settings.url,
      token: settings.consumerToken,
      transport: leanFetch(`irdb-agent/${options.version}`),
    };
    this.api = createClient({ ...server, timeoutMs: HEARTBEAT_TIMEOUT });
    this.source = new ListSource(createClient(server), stop, true);
    this.addresses = new HostAddresses(
      new ServerAddresses(settings.url),
      (earlier?.serverAddresses ?? []).map(parseAddress),
    );
    this.saved = new SavedList(join(dir, STATE_FILES.list), systemClock, earlier?.answeredAt, () => {
      this.hasSynced = true;
      setImmediate(() => void this.record());
    });
    this.syncer = new Syncer({
      source: this.source,
      target: firewall,
      exemptions: this.addresses,
      keeper: this.saved,
      whenRefused: `The server refuses this host's token. Put its successor into ${join(dir, STATE_FILES.settings)} as consumerToken and restart, or enrol again with a new key`,
      list: new EnforcedList(new PackedCidrs()),
      intervalMs: LEAST_BETWEEN_CHANGES,
      verifyEveryMs: VERIFY_EVERY,
      stop,
      log,
      note,
    });
  }

  async run(): Promise<void> {
    const { settings } = this.options;
    await this.attempt('Saving the status', () => this.statusFile.write(this.state()));
    await this.attempt('Reading the saved list', async () => {
      const listed = this.saved.load();
      if (listed) await this.syncer.resume(listed, await this.addresses.known());
    });
    // It was said once, and the server's next answer replaces the file.
    this.failures.clear();
    await this.attempt('Saving the status', () => this.statusFile.write(this.state()));
    if (this.earlier?.target && this.earlier.target !== this.kind)
      await this.attempt('Removing the earlier rules', () => removeFirewalls(settings, this.kind));

    await Promise.all([this.syncer.follow(), this.beat(), this.keepRecords()]);
    await this.attempt('Saving the list', () => this.saved.save());
    await this.attempt('Saving the status', () => this.statusFile.write({ ...this.state(), pid: null }));
  }

  private async keepRecords(): Promise<void> {
    while (await this.pause(CHORES_EVERY)) {
      await this.record();
      this.releaseMemory();
    }
  }

  private async record(): Promise<void> {
    // The syncer tells of a server that is away.
    if (this.isInStep) await this.saved.rereadEndsIfDue(this.source).catch(() => undefined);
    if (this.options.stop.aborted) return;
    await this.attempt('Saving the list', () => this.saved.saveIfDue());
    await this.attempt('Saving the status', () => this.statusFile.writeIfDue(this.state()));
  }

  /** The first heartbeat waits briefly for the first list, and the last follows the stop. */
  private async beat(): Promise<void> {
    for (let waits = 0; waits < 50 && !this.hasSynced && !this.syncer.trouble; waits++) await this.pause(100);
    for (let going = true; ; going = await this.pause(this.options.heartbeatMs)) {
      // Rules that are gone have no counters, and verifying puts them back.
      await this.firewall.readCounters().catch(() => undefined);
      await sendHeartbeat(this.api, this.state(), this.firewall.drops).catch(() => undefined);
      if (!going) return;
    }
  }

  private get isInStep(): boolean {
    return this.hasSynced && this.syncer.trouble === undefined;
  }

  private state(): RunState {
    const { mode, dropEstablished, exemptPorts } = this.options.settings;
    return {
      pid: process.pid,
      commandLine: this.commandLine,
      version: this.options.version,
      mode,
      dropEstablished,
      exemptPorts,
      target: this.kind,
      firewall: this.firewall.label,
      entries: this.syncer.entries,
      packets: this.firewall.drops.total,
      inStep: this.isInStep,
      lastError: this.syncer.trouble ?? [...this.failures.values()][0] ?? null,
      answeredAt: this.saved.answeredAt,
      serverAddresses: this.addresses.ofServer.map(formatAddress),
    };
  }

  /** No chore may end the enforcing, not even on a full disk. A failure is said once. */
  private async attempt(chore: string, work: () => unknown): Promise<void> {
    try {
      await work();
      this.failures.delete(chore);
    } catch (error) {
      const failure = `${chore} failed: ${messageOf(error)}`;
      if (!this.failures.has(chore)) this.options.note(`${failure}.`);
      this.failures.set(chore, failure);
    }
  }

  /** False once it is time to stop. */
  private pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.options.stop }).catch(() => false);
  }
}
