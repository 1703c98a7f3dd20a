import { Flags } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { installLine, isLoopbackUrl, isPlainUrl } from '../../../client/invitation.js';
import { HostCommand, jsonFlag } from '../../command.js';
import { apiUrl } from '../../getting-started.js';

export default class InviteHost extends HostCommand {
  static override summary = 'Print the line that installs the agent on a host and enrols it.';
  static override examples = [
    '<%= config.bin %> <%= command.id %> --policy strict --url https://irdb.example.org',
  ];
  static override flags = {
    policy: Flags.string({
      default: 'strict',
      description: 'The name of the policy whose list the host gets.',
    }),
    url: Flags.string({ description: "Where hosts reach the API. This server's own address by default." }),
    mode: Flags.option({
      options: ['enforce', 'observe'] as const,
      description: 'With observe, the host counts and drops nothing.',
    })(),
    'max-uses': Flags.integer({ description: 'How many hosts the line enrols. One by default.' }),
    'expires-at': Flags.string({
      description: 'When the line stops working, in RFC 3339. In an hour by default.',
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(InviteHost);
    const url = flags.url ?? apiUrl(this.readSettings());
    if (!isPlainUrl(url)) this.error('--url must be a plain URL, such as https://irdb.example.org.');
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    const key = await this.withServices(async ({ contract, policies, enrolment }) => {
      const { id: policy_id } = await policies.named(flags.policy);
      const fields = { policy_id, max_uses: flags['max-uses'], expires_at: flags['expires-at'] };
      return enrolment.createKey(SYSTEM, checkedInput(contract, 'EnrolmentKeyInput', fields));
    });
    const command = installLine(url, key.raw_key, flags.mode);
    if (flags.json) return this.printJson({ ...key, command });
    this.note(
      `Paste this on ${key.max_uses === 1 ? 'one host' : `up to ${key.max_uses} hosts`}, before ${key.expires_at}:`,
    );
    this.log(command);
    if (isLoopbackUrl(url))
      this.note('That address works on this machine alone. For another host, give --url.');
  }
}
