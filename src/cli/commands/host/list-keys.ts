import { HostCommand, jsonFlag } from '../../command.js';
import { formatTable } from '../../table.js';

const SHOWN = 500;

export default class ListKeys extends HostCommand {
  static override summary = `List the latest ${SHOWN} enrolment keys.`;
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(ListKeys);
    const { keys, policies } = await this.withServices(async (services) => ({
      keys: (await services.enrolment.listKeys({ page_size: SHOWN })).items,
      policies: await services.policies.table.names(services.db),
    }));
    if (flags.json) return this.printJson(keys);
    const rows = keys.map(({ id, last4, policy_id, uses, max_uses, status, expires_at }) => [
      id,
      `irdb_enr_…${last4}`,
      policies.find((policy) => policy.id === policy_id)?.name,
      `${uses} of ${max_uses}`,
      status,
      expires_at,
    ]);
    this.log(formatTable(['ID', 'KEY', 'POLICY', 'USES', 'STATUS', 'EXPIRES'], rows));
  }
}
