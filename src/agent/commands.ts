import { printable } from '../platform/printable.js';
import { SECOND } from '../platform/time/clock.js';
import { stopRequested } from '../platform/signals.js';
import { openFirewall } from './enforce/firewalls/choose.js';
import { messageOf } from './enforce/syncer.js';
import { enrol, enrolOrUpdate, plainHttpWarning, serverUrl } from './enrol.js';
import { type Invocation, USAGE, readInvocation } from './flags.js';
import { run } from './run.js';
import { UNIT, checkPlainPath, installService, uninstall } from './service.js';
import { DEFAULT_ENFORCEMENT, readSettings, requireSettings } from './settings.js';
import { inWords, readRunState, statusOf } from './status.js';

/** What the one file knows of itself. */
export interface Program {
  version: string;
  path: string;
}

/** 1 and 2 mean that the command failed. */
const NOT_IN_STEP = 3;

const log = (text: string): void => console.log(printable(text));
const note = (text: string): void => console.error(printable(text));

/** Answers the exit code. Results go to standard output, and everything else to standard error. */
export async function runCommand(args: string[], program: Program): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = readInvocation(args);
    return (await COMMANDS[invocation.command](invocation, program)) ?? 0;
  } catch (error) {
    note(`Error: ${messageOf(error).replace(/\.$/, '')}.`);
    return invocation ? 1 : 2;
  }
}

type Command = (invocation: Invocation, program: Program) => Promise<number | void> | number | void;

const COMMANDS: Record<Invocation['command'], Command> = {
  help: () => console.log(USAGE),
  version: (_, { version }) => log(version),

  async enrol(invocation) {
    const warning = plainHttpWarning(serverUrl(invocation.url));
    if (warning) note(warning);
    const { name, url } = await enrol(invocation.dir, invocation);
    log(`Enrolled at ${url} as ${name}. Its settings are in ${invocation.dir}.`);
  },

  async run({ dir, enforcement, heartbeatSeconds }, { version }) {
    const controller = new AbortController();
    void stopRequested().then(() => controller.abort());
    const settings = { ...requireSettings(dir), ...enforcement };
    await run({
      dir,
      settings,
      version,
      heartbeatMs: heartbeatSeconds * SECOND,
      stop: controller.signal,
      log,
      note,
    });
  },

  async install(invocation, program) {
    const { dir, enforcement } = invocation;
    if (process.getuid?.() !== 0) throw new Error('Installing needs root');
    for (const path of [dir, process.execPath]) checkPlainPath(path);
    const existing = readSettings(dir);
    // Before the key is used up.
    await openFirewall({ ...DEFAULT_ENFORCEMENT, ...existing, ...enforcement });
    const settings = await enrolOrUpdate(dir, invocation, note);
    await installService(dir, program.path);
    const status = statusOf(settings, readRunState(dir));
    for (const line of status.running
      ? inWords(status, Date.now())
      : [`${settings.name} is enrolled, and ${UNIT} is starting.`])
      log(line);
    log('To see how it stands: irdb-agent status. To remove it: irdb-agent uninstall.');
    return status.running && !status.in_step ? NOT_IN_STEP : 0;
  },

  status({ dir, json }) {
    const status = statusOf(requireSettings(dir), readRunState(dir));
    if (json) console.log(JSON.stringify(status, null, 2));
    else for (const line of inWords(status, Date.now())) log(line);
    return status.in_step ? 0 : NOT_IN_STEP;
  },

  async uninstall({ dir }) {
    if (!(await uninstall(dir)))
      throw new Error(
        `No agent has its files in ${dir}. The rules are removed, but one that runs with another --state-dir puts them back`,
      );
    log('The agent is removed, and blocks nothing. On the server, deactivate its reporter and its consumer.');
  },
};
