import { Flags } from '@oclif/core';
import { HostCommand, jsonFlag } from '../../command.js';

export default class Verify extends HostCommand {
  static override summary = 'Check the audit log against its hash chain, and print the head hash.';
  static override description =
    'Keep the head hash away from this host. Given back with --head, it shows a log that was rewritten or cut off.';
  static override examples = [
    '<%= config.bin %> <%= command.id %> > head.txt',
    '<%= config.bin %> <%= command.id %> --head "$(cat head.txt)"',
  ];
  static override flags = {
    head: Flags.string({ description: 'A head hash that an earlier run printed.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Verify);
    const savedHead = flags.head?.trim().toLowerCase();
    if (savedHead !== undefined && !/^[\da-f]{64}$/.test(savedHead)) {
      this.error('--head must be the 64 hex digits that an earlier run printed.');
    }
    const { sealPending } = await import('../../../api/audit/chain.js');
    const { verifyChain } = await import('../../../api/audit/verify.js');
    const verdict = await this.withServices(async ({ db }) => {
      await sealPending(db);
      return verifyChain(db, savedHead);
    });

    if (flags.json) this.printJson(verdict);
    if (!verdict.intact) {
      for (const { problem } of verdict.faults) this.note(problem);
      this.error('The audit log does not match its hash chain.', { exit: 1 });
    }
    if (flags.json) return;
    if (verdict.head === null) return this.note('The audit log is empty.');
    const saved = savedHead === undefined ? '' : ', and the saved head is among them';
    this.note(
      `The chain holds for ${verdict.rows} rows${saved}. The head hash, at row ${verdict.head_row_id}:`,
    );
    this.log(verdict.head);
  }
}
