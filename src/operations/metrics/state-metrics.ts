import { Registry } from 'prom-client';
import type { Contract } from '../../api/http/contract.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import type { Attention } from '../../insight/attention/attention.js';
import type { Hosts } from '../../insight/hosts/hosts.js';
import type { Database } from '../../platform/database/database.js';
import { isOutage } from '../../platform/database/faults.js';
import { type Clock, SECOND } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import type { ReportQueue } from '../../reputation/ingest/queue.js';
import type { Jobs } from '../jobs/jobs.js';
import { Gauges } from './gauges.js';
import { readStored } from './stored-metrics.js';

export interface Sources {
  db: Database;
  clock: Clock;
  contract: Contract;
  lists: LiveLists;
  queue: ReportQueue;
  jobs: Jobs;
  hosts: Hosts;
  attention: Attention;
}

/** Well inside Prometheus's time-out of 10 s: a scrape matters most while the database hangs. */
const DATABASE_WAIT_MS = 2 * SECOND;

export async function stateMetrics(sources: Sources): Promise<Registry> {
  const own = new Gauges();
  const stored = new Gauges();
  const isUp = await waitAtMost(DATABASE_WAIT_MS, readStored(stored, sources)).catch((error: unknown) => {
    if (isOutage(error)) return false;
    throw error;
  });
  own.gauge('irdb_database_up', 'Whether the database answered this scrape within 2 s.', Number(isUp));
  readLists(own, sources);
  readProcess(own, sources);
  return isUp ? Registry.merge([own.registry, stored.registry]) : own.registry;
}

function readLists(gauges: Gauges, { lists, queue }: Sources): void {
  gauges.gauge('irdb_report_queue_depth', 'Reports that wait to be committed.', queue.depth);
  gauges.gauge('irdb_lists_loaded', 'Whether the lists have been loaded.', Number(lists.ready));
  if (!lists.ready) return;
  gauges.gauge(
    'irdb_list_lag_seconds',
    'Time since the lists were last known to match the database.',
    lists.follower.lag / SECOND,
  );
  gauges.gauges(
    'irdb_list_entries',
    "Entries in a policy's list.",
    'policy',
    [...lists.all.values()].map(({ sources, count }) => [sources.policy, count]),
  );
}

/** Not prom-client's default metrics: their timers and observers cannot be stopped with the server. */
function readProcess(gauges: Gauges, { contract }: Sources): void {
  const { user, system } = process.cpuUsage();
  gauges.gauges('irdb_build_info', 'The running release.', 'version', [[contract.document.info.version, 1]]);
  gauges.counter('process_cpu_seconds_total', 'User and system CPU time.', (user + system) / 1e6);
  gauges.gauge('process_resident_memory_bytes', 'Resident memory.', process.memoryUsage.rss());
  gauges.gauge('process_start_time_seconds', 'When the process started.', performance.timeOrigin / SECOND);
}
