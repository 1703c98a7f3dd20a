import { resolve } from 'node:path';
import { Args } from '@oclif/core';
import { HostCommand, jsonFlag } from '../../command.js';
import { showProgress } from '../../copy-progress.js';

export default class Restore extends HostCommand {
  static override summary = 'Replace the database with a backup. Every server must be stopped.';
  static override description = 'The backup is checked first, and what it replaces is kept in a file.';
  static override args = {
    file: Args.string({ required: true, description: 'A file that db:backup wrote.', ignoreStdin: true }),
  };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Restore);
    const { restore } = await import('../../../operations/backup/restore.js');
    const file = resolve(args.file);
    const kept = await restore(this.readSettings(), file, showProgress(process.stderr));
    if (flags.json) return this.printJson({ file, kept: kept ?? null });
    this.log(`Restored ${file}.`);
    if (kept) this.log(`What it replaced is kept in ${kept}.`);
    this.note('Tokens that were revoked after the backup was made are valid again.');
    this.note('Password links no longer work. Make new ones with user:reset-password.');
  }
}
