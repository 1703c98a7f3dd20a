import type { Hosts } from '../../insight/hosts/hosts.js';
import type { Gauges } from './gauges.js';

const STATUSES = ['in_step', 'behind', 'silent'] as const;

export async function readHostMetrics(gauges: Gauges, hosts: Hosts): Promise<void> {
  const all = await hosts.all();
  gauges.gauges(
    'irdb_hosts',
    'Agents and bouncers that have told of themselves.',
    'status',
    STATUSES.map((status) => [status, all.filter((host) => host.status === status).length]),
  );
  gauges.counters(
    'irdb_stopped_total',
    'Packets or requests that a host has stopped.',
    'host',
    all.map(({ name, stopped_total }) => [name, stopped_total]),
  );
  gauges.counters(
    'irdb_observed_total',
    'Packets that a host in observe mode would have stopped.',
    'host',
    all.map(({ name, observed_total }) => [name, observed_total]),
  );
  gauges.gauges(
    'irdb_address_stopped',
    'Packets stopped so far, for the busiest addresses seen in the last hour.',
    'ip',
    await hosts.busiestAddresses(),
  );
}
