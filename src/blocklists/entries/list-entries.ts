import { parseExpiry, parseField } from '../../api/admin/input.js';
import type { Page, PageQuery } from '../../api/admin/paging.js';
import { Resource } from '../../api/admin/resource.js';
import { invalid } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import { type Cidr, formatCidr, isHost, parseCidr, parseCidrNotingHostBits, rangeOf } from '../../ip/cidr.js';
import { whyTooWide } from '../../ip/special.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { ResolveHost } from '../../platform/resolve-host.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { ScoreBatch } from '../../reputation/scores/score-batch.js';
import {
  ALLOWLIST,
  type EntryKind,
  type ListEntryRow,
  hostnameIdsWithin,
  valueColumns,
  valuesOf,
} from './entry-table.js';
import { warningsOf } from './entry-warnings.js';
import { NO_HOSTNAME, addressColumns, readHostname, resolveHostname } from './hostnames.js';
import { admitWidening } from './total-width.js';

type ListEntry = Schemas['ListEntry'];
type EntryInput = Schemas['AllowlistEntryInput'];
/** The columns that say what an entry covers. */
type Target = Omit<ListEntryRow, 'id' | 'reason' | 'expires_at' | 'created_at'>;

/** Tells the lists of the values that changed, and makes the single addresses among them searchable. */
export async function announceEntries(tx: Transaction, kind: EntryKind, cidrs: Cidr[]): Promise<void> {
  tx.announce(kind.topic, cidrs.map(formatCidr));
  const addresses = cidrs.filter(isHost).map((host) => rangeOf(host).first);
  const scores = await ScoreBatch.open(tx, tx.now);
  await scores.loadAddresses(addresses);
  for (const address of addresses) scores.entryOf(tx, address);
  await scores.save(tx);
}

/** The manual blocks, or the allowlist, which also takes host names. */
export class ListEntries {
  private readonly table: Resource<ListEntryRow, ListEntry>;

  constructor(
    private readonly deps: { db: Database; clock: Clock; resolveHost: ResolveHost },
    readonly kind: EntryKind,
  ) {
    this.table = new Resource({
      table: kind.table,
      subject: kind.subject,
      category: 'reputation',
      present: (row) => present(kind, row),
    });
  }

  async list({ q, ...paging }: PageQuery & { q?: string }): Promise<Page<ListEntry>> {
    const { db } = this.deps;
    const wanted = q?.trim() ? parseField('q', q, parseCidr) : undefined;
    if (wanted === undefined) return this.table.list(db, paging, { newestFirst: true });
    const { first_bin, last_bin } = valueColumns(wanted);
    const resolved = await hostnameIdsWithin(db, this.kind, wanted);
    return this.table.list(db, paging, {
      newestFirst: true,
      filter: (query) =>
        void query
          .where((span) => void span.where('first_bin', '<=', last_bin).where('last_bin', '>=', first_bin))
          .orWhereIn('id', resolved),
    });
  }

  get(id: number): Promise<ListEntry> {
    return this.table.get(this.deps.db, id);
  }

  async create(actor: Actor, input: EntryInput, force?: boolean): Promise<ListEntry> {
    const target = await this.readTarget(input);
    if (!target) throw invalid({ value: 'is required, unless there is a hostname' });
    return this.deps.db.transaction(async (tx) => {
      const expires_at = parseExpiry(input.expires_at, tx.now);
      const added = valuesOf(target).map(parseCidr);
      await admitWidening(tx, this.kind, { actor, force, field: 'value', added });
      const entry = await this.table.create(tx, actor, { ...target, reason: input.reason ?? '', expires_at });
      await announceEntries(tx, this.kind, added);
      return entry;
    });
  }

  async update(actor: Actor, id: number, patch: EntryInput, force?: boolean): Promise<ListEntry> {
    const { db } = this.deps;
    const target = await this.readTarget(changedFields(patch, await this.table.find(db, id)));
    return db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      const expires_at =
        patch.expires_at === undefined ? row.expires_at : parseExpiry(patch.expires_at, tx.now);
      const added = valuesOf(target ?? row).map(parseCidr);
      const isLive = (time: number | null): boolean => (time ?? Infinity) > tx.now;
      if (isLive(expires_at) && (target || !isLive(row.expires_at)))
        await admitWidening(tx, this.kind, { actor, force, field: 'value', added, replacedId: id });
      const entry = await this.table.update(tx, actor, row, { ...target, reason: patch.reason, expires_at });
      await announceEntries(tx, this.kind, [...valuesOf(row).map(parseCidr), ...added]);
      return entry;
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.deps.db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      await this.table.remove(tx, actor, row);
      tx.announce(this.kind.topic, valuesOf(row));
    });
  }

  /** Before the transaction, since a look-up may take seconds. */
  private async readTarget({ value, hostname: given }: EntryInput): Promise<Target | undefined> {
    if (value !== undefined && given !== undefined)
      throw invalid({ hostname: 'must not be sent with a value' });
    if (value !== undefined) {
      const { cidr, normalized_from } = readValue(value);
      return { ...valueColumns(cidr), normalized_from, ...(this.kind === ALLOWLIST && NO_HOSTNAME) };
    }
    if (given === undefined) return undefined;
    const hostname = readHostname(given);
    const { addresses, error } = await resolveHostname(this.deps.resolveHost, hostname, []);
    if (addresses.length === 0) throw invalid({ hostname: `cannot be resolved: ${error}` });
    const resolved_at = this.deps.clock.now();
    return {
      ...addressColumns(addresses),
      normalized_from: null,
      hostname,
      resolved_at,
      resolve_error: null,
    };
  }
}

export function readValue(text: string): { cidr: Cidr; normalized_from: string | null } {
  const { cidr, hadHostBits } = parseField('value', text, parseCidrNotingHostBits);
  const refusal = whyTooWide(rangeOf(cidr));
  if (refusal) throw invalid({ value: refusal });
  return { cidr, normalized_from: hadHostBits ? text.trim() : null };
}

/** A client may send back what it read, even after the name has moved: only a value without the name replaces it. */
function changedFields({ value, hostname }: EntryInput, row: ListEntryRow): EntryInput {
  if (hostname !== undefined && hostname === row.hostname) return {};
  return {
    value: value === row.value && (!row.hostname || hostname !== undefined) ? undefined : value,
    hostname,
  };
}

function present(kind: EntryKind, row: ListEntryRow): ListEntry {
  return {
    id: row.id,
    value: row.value,
    ...(row.hostname && {
      hostname: row.hostname,
      addresses: valuesOf(row),
      resolved_at: formatTime(row.resolved_at!),
    }),
    reason: row.reason,
    expires_at: formatOptionalTime(row.expires_at),
    normalized_from: row.normalized_from ?? undefined,
    warnings: warningsOf(kind, row),
    created_at: formatTime(row.created_at),
  };
}
