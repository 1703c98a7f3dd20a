import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Args, Flags } from '@oclif/core';
import { HostCommand, jsonFlag } from '../../command.js';
import { showProgress } from '../../copy-progress.js';

export default class Backup extends HostCommand {
  static override summary = 'Write a consistent backup, while the server runs or not.';
  static override description =
    'From SQLite and from MySQL alike, the backup is one SQLite file, which db:restore loads into either.';
  static override args = {
    file: Args.string({ required: true, description: 'The file to write.', ignoreStdin: true }),
  };
  static override flags = {
    force: Flags.boolean({ description: 'Replace the file if it exists, once the new backup is whole.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Backup);
    const { backUp } = await import('../../../operations/backup/backup.js');
    const file = resolve(args.file);
    await backUp(this.readSettings(), file, {
      overwrite: flags.force,
      onProgress: showProgress(process.stderr),
    });
    const bytes = statSync(file).size;
    if (flags.json) this.printJson({ file, bytes });
    else this.log(`Backed up to ${file} (${(bytes / 1e6).toFixed(1)} MB).`);
  }
}
