import { IrdbCommand } from '../../cli/command.js';

export default class HashPassword extends IrdbCommand {
  static override summary = 'Print the Argon2id hash of a password, for LOCAL_ADMIN_PASSWORD_HASH.';
  static override description =
    'It asks on a terminal, and otherwise reads standard input. Put the hash in single quotes: it contains $.';

  async run(): Promise<void> {
    await this.parse(HashPassword);
    const { askPassword } = await import('../../ui/sign-in/ask-password.js');
    const { hashPassword } = await import('../../ui/sign-in/local-password.js');
    this.log(await hashPassword(await askPassword()));
  }
}
