import { fileURLToPath } from 'node:url';
import { USAGE } from '../../agent/flags.js';
import { IrdbCommand } from '../command.js';

export default class Agent extends IrdbCommand {
  static override summary = 'Protect this host: the program that the line of host:invite installs.';
  static override description = USAGE.replace('irdb-agent', 'irdb agent');
  static override strict = false;

  async run(): Promise<void> {
    // The agent reads its own flags.
    this.parsed = true;
    const { runCommand } = await import('../../agent/commands.js');
    const path = fileURLToPath(new URL('../../../irdb-agent.mjs', import.meta.url));
    process.exitCode = await runCommand(this.argv, { version: this.config.version, path });
  }
}
