import { Args, Flags } from '@oclif/core';
import type { Schemas } from '../platform/schemas.js';
import { HostCommand, jsonFlag, quietFlag } from './command.js';
import { apiUrl } from './getting-started.js';

export const ownerArgs = { name: Args.string({ required: true, description: 'A name that no other has.' }) };
export const ownerFlags = {
  description: Flags.string({ description: 'What it is.' }),
  quiet: quietFlag,
  json: jsonFlag,
};

/** A command that adds a reporter or a consumer together with its first token. */
export abstract class OwnerCommand extends HostCommand {
  protected printOwner(
    flags: { quiet: boolean; json: boolean },
    owner: { id: number; name: string },
    token: Schemas['NewToken'],
    commandToTry: (url: string, token: string) => string,
  ): void {
    if (flags.json) return this.printJson({ ...owner, token_id: token.id, raw_token: token.raw_token });
    if (flags.quiet) return this.log(token.raw_token);
    this.note(
      `Added ${token.kind} ${owner.name} (id ${owner.id}). Its token is shown only this once, with a line to try:`,
    );
    this.log(token.raw_token);
    this.log(commandToTry(apiUrl(this.readSettings()), token.raw_token));
  }
}
