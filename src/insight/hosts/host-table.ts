// `hosts`: what each agent or bouncer last said of itself, under the consumer whose token it has.
import type { Flag } from '../../api/admin/resource.js';
import type { TimeStamp } from '../../platform/database/time-stamps.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Counts } from './stop-counts.js';

export interface HostFacts {
  kind: Schemas['Host']['kind'];
  program: string;
  version: string;
  mode: Schemas['HostMode'];
  entries: number | null;
  in_step: Flag;
  last_error: string | null;
}

/** Its counts are those since it was first heard from. */
export interface HostRow extends HostFacts, Counts {
  consumer_id: number;
  seen_at: number;
}

export const HOST_STAMPS: readonly TimeStamp[] = [
  { table: 'hosts', column: 'seen_at' },
  { table: 'stopped_addresses', column: 'last_at' },
];

const FACTS = ['kind', 'program', 'version', 'mode', 'entries', 'in_step', 'last_error', 'seen_at'];

export function saveHost(
  tx: Transaction,
  consumerId: number,
  facts: HostFacts,
  counts: Counts,
): Promise<void> {
  const { kind, program, version, mode, entries, in_step, last_error } = facts;
  const row = [consumerId, kind, program, version, mode, entries, Number(in_step), last_error, tx.now];
  const add = ['stopped', 'observed'];
  return tx.sql.insert(
    'hosts',
    ['consumer_id', ...FACTS, ...add],
    [[...row, counts.stopped, counts.observed]],
    {
      key: ['consumer_id'],
      replace: FACTS,
      add,
    },
  );
}

export function readHosts(from: Queryable): Promise<HostRow[]> {
  return from.sql.rows('SELECT * FROM hosts');
}
