// `machine_addresses`: where reporters and consumers have lately called from, so that a block can warn of them.
import type { Socket } from 'node:net';
import type { Step } from '../api/http/state.js';
import { addressToBytes, parseAddress } from '../ip/address.js';
import type { RangeSet } from '../ip/range-set.js';
import type { Database } from '../platform/database/database.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import { WriteBehind } from '../platform/database/write-behind.js';
import { clientAddress } from '../platform/http/peer.js';
import type { Logger } from '../platform/logging/logger.js';
import { type Clock, DAY, HOUR } from '../platform/time/clock.js';

export interface MachineAddress {
  ip_bin: Buffer;
  kind: 'reporter' | 'consumer';
  machine_id: number;
}

const KNOWN_FOR = 30 * DAY;
const KEY = ['ip_bin', 'kind', 'machine_id'];

export class MachineAddresses {
  readonly writer: WriteBehind<string>;

  constructor(deps: { db: Database; clock: Clock; log: Logger }) {
    this.writer = new WriteBehind('addresses of machines', store, deps, HOUR);
  }

  /** A step of each request. A connection's requests are nearly always alike, so its address is worked out once. */
  noting(trustedProxies: RangeSet): Step {
    const lastSeen = new WeakMap<Socket, { tokenId: number; forwarded: unknown; key: string }>();
    return ({ tokenKinds }) => {
      if (!tokenKinds.includes('reporter') && !tokenKinds.includes('consumer')) return undefined;
      return ({ req, state: { principal } }, next) => {
        if (principal.kind !== 'reporter' && principal.kind !== 'consumer') return next();
        const { kind, tokenId } = principal;
        const forwarded = req.headers['x-forwarded-for'];
        let seen = lastSeen.get(req.socket);
        if (seen?.tokenId !== tokenId || seen.forwarded !== forwarded) {
          const id = kind === 'reporter' ? principal.reporterId : principal.consumerId;
          seen = { tokenId, forwarded, key: `${clientAddress(req, trustedProxies)} ${kind} ${id}` };
          lastSeen.set(req.socket, seen);
        }
        this.writer.note(seen.key);
        return next();
      };
    };
  }
}

function store(tx: Transaction, key: string, seenAt: number): Promise<void> {
  const [address, kind, id] = key.split(' ');
  const row = [addressToBytes(parseAddress(address!)), kind!, Number(id), seenAt];
  return tx.sql.insert('machine_addresses', [...KEY, 'seen_at'], [row], { key: KEY, replace: ['seen_at'] });
}

/** Those from one stored address to another. */
export function machineAddressesBetween(
  from: Queryable,
  [first, last]: [Buffer, Buffer],
  now: number,
): Promise<MachineAddress[]> {
  return from.sql.rows(
    'SELECT ip_bin, kind, machine_id FROM machine_addresses WHERE ip_bin BETWEEN ? AND ? AND seen_at > ? ORDER BY 1, 2, 3',
    [first, last, now - KNOWN_FOR],
  );
}

/** A step of the cleanup job. */
export function removeOldMachineAddresses(tx: Transaction, now: number): Promise<number> {
  return tx
    .knex('machine_addresses')
    .where('seen_at', '<=', now - KNOWN_FOR)
    .delete();
}
