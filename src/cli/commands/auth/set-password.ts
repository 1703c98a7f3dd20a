import { HostCommand } from '../../command.js';

export default class SetPassword extends HostCommand {
  static override summary = "Set the local admin's password.";
  static override description =
    'It asks on a terminal, and otherwise reads standard input. A running UI takes it at once, and signs the local admin out everywhere.';

  async run(): Promise<void> {
    await this.parse(SetPassword);
    const settings = this.readSettings();
    if (settings.LOCAL_ADMIN_PASSWORD_HASH !== undefined) {
      throw new Error(
        'LOCAL_ADMIN_PASSWORD_HASH is set, and would win. Remove it, or replace it with the output of auth:hash-password.',
      );
    }
    const { askPassword } = await import('../../ask-password.js');
    const { LocalPassword } = await import('../../../ui/sign-in/local-password.js');
    await new LocalPassword(settings).set(await askPassword());
    this.note(`The password of ${settings.LOCAL_ADMIN_USERNAME} is set, in ${settings.DATA_DIR}.`);
    if (!settings.LOCAL_ADMIN_ENABLED)
      this.note('The local admin is off. Turn it on with LOCAL_ADMIN_ENABLED=true.');
  }
}
