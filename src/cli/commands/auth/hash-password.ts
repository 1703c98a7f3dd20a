import { IrdbCommand } from '../../command.js';

export default class HashPassword extends IrdbCommand {
  static override summary = 'Print the Argon2id hash of a password, for LOCAL_ADMIN_PASSWORD_HASH.';
  static override description =
    'It asks on a terminal, and otherwise reads standard input. Put the hash in single quotes: it contains $.';

  async run(): Promise<void> {
    await this.parse(HashPassword);
    const { askPassword } = await import('../../ask-password.js');
    const { hashPassword } = await import('../../../platform/password-hash.js');
    this.log(await hashPassword(await askPassword()));
  }
}
