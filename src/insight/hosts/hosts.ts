import { parseField } from '../../api/admin/input.js';
import { type Page, type PageQuery, pageWindow } from '../../api/admin/paging.js';
import { unauthorized } from '../../api/http/errors.js';
import type { ConsumerPrincipal } from '../../api/principal/principal.js';
import type { RecordFilter } from '../../api/principal/record-filter.js';
import { type ConsumerRow, consumerTable, policyOfConsumer } from '../../blocklists/consumer-table.js';
import { type Address, formatAddress, parseAddress } from '../../ip/address.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, HOUR, MINUTE, formatTime } from '../../platform/time/clock.js';
import { lastHours } from '../last-hours.js';
import { type HostFacts, type HostRow, readHosts, saveHost } from './host-table.js';
import {
  type Counts,
  addStopCounts,
  addStoppedAddresses,
  mostStopped,
  stopCountsBy,
  stopsOfAddress,
} from './stop-counts.js';

type Host = Schemas['Host'];

/** Three heartbeats. */
const SILENT_AFTER = 3 * MINUTE;
/** A bouncer sends metrics every quarter or half of an hour, and in live mode asks only when it has a visitor. */
const BOUNCER_SILENT_AFTER = HOUR + 5 * MINUTE;
const MAX_STOPS_SHOWN = 100;
const BUSIEST = 20;
const NOTHING: Counts = { stopped: 0, observed: 0 };

/** The machines that enforce a list and tell of it: agents, and CrowdSec's bouncers. */
export class Hosts {
  constructor(private readonly deps: { db: Database; clock: Clock }) {}

  heartbeat(consumer: ConsumerPrincipal, beat: Schemas['Heartbeat']): Promise<void> {
    const {
      version,
      mode,
      entries,
      last_error = null,
      in_step = last_error === null,
      dropped,
      top = [],
    } = beat;
    const byAddress = top.map(({ ip, packets }, index): [Address, number] => [
      parseField(`top.${index}.ip`, ip, parseAddress),
      packets,
    ]);
    const facts = {
      kind: 'agent',
      program: 'irdb-agent',
      version,
      mode,
      entries,
      in_step,
      last_error,
    } as const;
    return this.note(consumer, facts, dropped, byAddress);
  }

  /** Stores how a host stands, and adds the packets that it has matched since it last told. */
  note(
    { consumerId }: ConsumerPrincipal,
    facts: HostFacts,
    packets: number,
    byAddress: [Address, number][] = [],
  ): Promise<void> {
    const countsOf = (count: number): Counts => ({
      ...NOTHING,
      [facts.mode === 'enforce' ? 'stopped' : 'observed']: count,
    });
    return this.deps.db.transaction(async (tx) => {
      if ((await policyOfConsumer(tx, consumerId)) === undefined) throw unauthorized();
      await saveHost(tx, consumerId, facts, countsOf(packets));
      await addStopCounts(tx, consumerId, countsOf(packets));
      await addStoppedAddresses(
        tx,
        consumerId,
        byAddress.map(([address, count]) => [address, countsOf(count)]),
      );
    });
  }

  async list(
    query: PageQuery & { status?: Host['status']; name?: string },
    visible?: readonly number[],
  ): Promise<Page<Host>> {
    const { offset, ...window } = pageWindow(query);
    const hosts = (await this.all()).filter(
      ({ consumer_id, status, name }) =>
        (visible?.includes(consumer_id) ?? true) &&
        (query.status ?? status) === status &&
        (query.name ?? name) === name,
    );
    return { items: hosts.slice(offset, offset + window.page_size), ...window, total: hosts.length };
  }

  /** Those whose consumer is active, by name. */
  async all(): Promise<Host[]> {
    const { db, clock } = this.deps;
    const rows = await readHosts(db);
    if (rows.length === 0) return [];
    const now = clock.now();
    const consumers = await this.consumersById();
    const recent = await stopCountsBy(db, 'consumer_id', [lastHours(now)[0]!, now]);
    return rows
      .flatMap((row) => {
        const consumer = consumers.get(row.consumer_id);
        return consumer?.is_active ? present(row, consumer, recent.get(row.consumer_id) ?? NOTHING, now) : [];
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The last 24 hours, oldest first. */
  async stoppedPerHour(consumerIds?: readonly number[]): Promise<Schemas['Dashboard']['stopped_per_hour']> {
    const now = this.deps.clock.now();
    const starts = lastHours(now);
    const counts = await stopCountsBy(this.deps.db, 'hour', [starts[0]!, now], consumerIds);
    return starts.map((hour) => ({
      hour: formatTime(hour),
      ...(counts.get(hour) ?? NOTHING),
    }));
  }

  async whereStopped(address: Address, maySee: RecordFilter): Promise<Schemas['AddressStop'][]> {
    const rows = await stopsOfAddress(this.deps.db, address);
    if (rows.length === 0) return [];
    const consumers = await this.consumersById();
    return rows
      .flatMap(({ last_at, ...row }) => {
        const consumer = consumers.get(row.consumer_id);
        return consumer && maySee('consumers', consumer.id)
          ? { ...row, name: consumer.name, last_at: formatTime(last_at) }
          : [];
      })
      .slice(0, MAX_STOPS_SHOWN);
  }

  async busiestAddresses(): Promise<[ip: string, packets: number][]> {
    const rows = await mostStopped(this.deps.db, this.deps.clock.now() - HOUR, BUSIEST);
    return rows.map(([address, packets]) => [formatAddress(address), packets]);
  }

  private async consumersById(): Promise<Map<number, ConsumerRow>> {
    return new Map((await consumerTable.all(this.deps.db)).map((consumer) => [consumer.id, consumer]));
  }
}

function present(row: HostRow, consumer: ConsumerRow, recent: Counts, now: number): Host {
  const isBouncer = row.kind === 'bouncer';
  const seenAt = Math.max(row.seen_at, isBouncer ? (consumer.last_pulled_at ?? 0) : 0);
  const isSilent = now - seenAt > (isBouncer ? BOUNCER_SILENT_AFTER : SILENT_AFTER);
  return {
    consumer_id: consumer.id,
    name: consumer.name,
    policy_id: consumer.policy_id,
    kind: row.kind,
    program: row.program,
    version: row.version,
    mode: row.mode,
    status: isSilent ? 'silent' : row.in_step ? 'in_step' : 'behind',
    entries: row.entries,
    last_error: row.last_error,
    last_seen_at: formatTime(seenAt),
    stopped_24h: recent.stopped,
    observed_24h: recent.observed,
    stopped_total: row.stopped,
    observed_total: row.observed,
  };
}
