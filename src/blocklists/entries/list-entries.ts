import { parseExpiry, parseField } from '../../api/admin/input.js';
import type { Page, PageQuery } from '../../api/admin/paging.js';
import { Resource } from '../../api/admin/resource.js';
import { invalid } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import {
  type Cidr,
  covers,
  formatCidr,
  isHost,
  parseCidr,
  parseCidrNotingHostBits,
  rangeOf,
} from '../../ip/cidr.js';
import { NEVER_LISTED, PRIVATE, whyTooWide } from '../../ip/special.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { ScoreBatch } from '../../reputation/scores/score-batch.js';
import { type EntryKind, type ListEntryRow, type ValueColumns, valueColumns } from './entry-table.js';

type ListEntry = Schemas['ListEntry'];

/** Tells the lists of the values that changed, and makes the single addresses among them searchable. */
export async function announceEntries(tx: Transaction, kind: EntryKind, cidrs: Cidr[]): Promise<void> {
  tx.announce(kind.topic, cidrs.map(formatCidr));
  const addresses = cidrs.filter(isHost).map((host) => rangeOf(host).first);
  const scores = await ScoreBatch.open(tx, tx.now);
  await scores.loadAddresses(addresses);
  for (const address of addresses) scores.entryOf(tx, address);
  await scores.save(tx);
}

/** The manual blocks, or the allowlist: the two differ only in what lists do with them. */
export class ListEntries {
  private readonly table: Resource<ListEntryRow, ListEntry>;

  constructor(
    private readonly db: Database,
    readonly kind: EntryKind,
  ) {
    this.table = new Resource({ table: kind.table, subject: kind.subject, category: 'reputation', present });
  }

  list({ q, ...paging }: PageQuery & { q?: string }): Promise<Page<ListEntry>> {
    const around = q?.trim() ? valueColumns(parseField('q', q, parseCidr)) : undefined;
    return this.table.list(this.db, paging, {
      newestFirst: true,
      filter: (query) =>
        void (
          around && query.where('first_bin', '<=', around.last_bin).where('last_bin', '>=', around.first_bin)
        ),
    });
  }

  get(id: number): Promise<ListEntry> {
    return this.table.get(this.db, id);
  }

  create(actor: Actor, input: Schemas['ListEntryInput']): Promise<ListEntry> {
    return this.db.transaction(async (tx) => {
      const expires_at = parseExpiry(input.expires_at, tx.now);
      const entry = await this.table.create(tx, actor, {
        ...readValue(input.value),
        reason: input.reason ?? '',
        expires_at,
      });
      await announceEntries(tx, this.kind, [parseCidr(entry.value)]);
      return entry;
    });
  }

  update(actor: Actor, id: number, patch: Schemas['ListEntryPatch']): Promise<ListEntry> {
    return this.db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      const entry = await this.table.update(tx, actor, row, {
        ...(patch.value !== undefined && patch.value !== row.value && readValue(patch.value)),
        reason: patch.reason,
        expires_at: patch.expires_at === undefined ? undefined : parseExpiry(patch.expires_at, tx.now),
      });
      await announceEntries(tx, this.kind, [row.value, entry.value].map(parseCidr));
      return entry;
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      await this.table.remove(tx, actor, row);
      tx.announce(this.kind.topic, [row.value]);
    });
  }
}

function readValue(text: string): ValueColumns & Pick<ListEntryRow, 'normalized_from'> {
  const { cidr, hadHostBits } = parseField('value', text, parseCidrNotingHostBits);
  const refusal = whyTooWide(rangeOf(cidr));
  if (refusal) throw invalid({ value: refusal });
  return { ...valueColumns(cidr), normalized_from: hadHostBits ? text.trim() : null };
}

function present(row: ListEntryRow): ListEntry {
  return {
    id: row.id,
    value: row.value,
    reason: row.reason,
    expires_at: formatOptionalTime(row.expires_at),
    normalized_from: row.normalized_from ?? undefined,
    warnings: specialRangeWarnings(parseCidr(row.value)),
    created_at: formatTime(row.created_at),
  };
}

function specialRangeWarnings(cidr: Cidr): string[] {
  const overlapping = (ranges: readonly Cidr[]): string[] =>
    ranges.filter((range) => covers(range, cidr) || covers(cidr, range)).map(formatCidr);
  return [
    ...overlapping(NEVER_LISTED).map((range) => `${range} is a special range, and is never listed.`),
    ...overlapping(PRIVATE).map(
      (range) => `${range} is a special range, listed only under a policy with include_private.`,
    ),
  ];
}
