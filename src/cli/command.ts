import { Command, Flags } from '@oclif/core';
import type { Services } from '../app/services.js';
import { mysqlCureOf } from '../platform/database/faults.js';
import { type Settings, loadEnvironment, readSettings } from '../platform/settings/settings.js';

export const jsonFlag = Flags.boolean({ description: 'Print the result as JSON.' });
export const quietFlag = Flags.boolean({
  char: 'q',
  description: 'Print the token alone.',
  exclusive: ['json'],
});

/** Results go to standard output, and everything else to standard error. */
export abstract class IrdbCommand extends Command {
  protected printJson(value: unknown): void {
    this.log(JSON.stringify(value, null, 2));
  }

  protected note(text: string): void {
    this.logToStderr(text);
  }

  /** One line that names the cause, never a stack. */
  protected override catch(error: Error & { code?: string }): Promise<unknown> {
    if ('oclif' in error) return super.catch(error);
    const cause = error.message || String(error.code);
    const cure = mysqlCureOf(error);
    return this.error(cure ? `${cause.replace(/\.$/, '')}. ${cure}` : cause, { exit: 1 });
  }
}

/** A command that administers this host, by opening the database. Server code is loaded only when it runs. */
export abstract class HostCommand extends IrdbCommand {
  protected readSettings(): Settings {
    return readSettings(loadEnvironment());
  }

  protected async withServices<Result>(work: (services: Services) => Promise<Result>): Promise<Result> {
    const { withServices } = await import('../app/host.js');
    return withServices(this.readSettings(), work);
  }
}
