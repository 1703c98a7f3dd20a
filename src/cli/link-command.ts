import { Flags } from '@oclif/core';
import type { Schemas } from '../platform/schemas.js';
import { HostCommand, jsonFlag } from './command.js';

export const linkFlags = {
  quiet: Flags.boolean({ char: 'q', description: 'Print the link alone.', exclusive: ['json'] }),
  json: jsonFlag,
};

/** A command that makes a local user's password link. */
export abstract class LinkCommand extends HostCommand {
  protected printLink(flags: { quiet: boolean; json: boolean }, user: Schemas['AccountWithLink']): void {
    if (flags.json) return this.printJson(user);
    if (flags.quiet) return this.log(user.password_url);
    this.note(
      `${user.username} (user ${user.id}) chooses a password at this link. Send it privately: it works once, until ${user.password_url_expires_at}.`,
    );
    this.log(user.password_url);
    if (this.readSettings().UI_ORIGIN === undefined) {
      this.note('If they reach the UI at another address, put that in the link, or set UI_ORIGIN.');
    }
    if (user.role_ids.length === 0)
      this.note('They cannot sign in until they have a role: give one on the Users page.');
  }
}
