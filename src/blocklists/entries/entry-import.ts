import { setImmediate } from 'node:timers/promises';
import type { operations } from '../../../generated/api.js';
import { parseExpiry } from '../../api/admin/input.js';
import { audit } from '../../api/audit/record.js';
import { refusalOf } from '../../api/http/list-upload.js';
import type { Actor } from '../../api/principal/principal.js';
import { type Cidr, formatCidr } from '../../ip/cidr.js';
import { type ImportedFile, readEntries } from '../../list-reader/import-result.js';
import { ListFileError } from '../../list-reader/list-file-error.js';
import { distinctCidrs } from '../../list-reader/sort-cidrs.js';
import type { ByteSource } from '../../list-reader/unpack.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, formatOptionalTime } from '../../platform/time/clock.js';
import { type EntryKind, fixedEntriesWithValues, insertEntries, setExpiry } from './entry-table.js';
import { announceEntries } from './list-entries.js';
import { admitWidening, checkWidening } from './total-width.js';

type ImportQuery = NonNullable<operations['importManualBlocks']['parameters']['query']>;

interface Terms {
  reason: string;
  expiresAt: number | null;
  force: boolean | undefined;
}

interface Plan {
  added: Cidr[];
  /** By value, the row that is to end later. */
  extended: Map<Cidr, number>;
}

const MAX_BYTES = 32 * 2 ** 20;
const MAX_CIDRS = 100_000;
const ROWS_PER_SLICE = 500;

/** Adds a file to the manual blocks or the allowlist. The same file sent again changes nothing. */
export class EntryImport {
  constructor(
    private readonly deps: { db: Database; clock: Clock },
    private readonly kind: EntryKind,
  ) {}

  async run(
    actor: Actor,
    source: ByteSource,
    query: ImportQuery,
  ): Promise<{ result: Schemas['EntryImportResult']; cidrs: Cidr[] }> {
    const { db, clock } = this.deps;
    const terms = {
      reason: query.reason ?? '',
      expiresAt: parseExpiry(query.expires_at, clock.now()),
      force: query.force,
    };
    const file = await read(source, this.kind, query);
    const cidrs = distinctCidrs(file.cidrs);
    // The whole file first, so that one which is too wide stores nothing.
    await checkWidening(
      db,
      this.kind,
      { actor, force: query.force, field: 'file', added: cidrs },
      clock.now(),
    );
    let added = 0;
    let extended = 0;
    for (let start = 0; start < cidrs.length; start += ROWS_PER_SLICE) {
      const slice = cidrs.slice(start, start + ROWS_PER_SLICE);
      const plan = query.dry_run
        ? await this.plan(db, slice, terms, clock.now())
        : await db.transaction(async (tx) =>
            this.store(tx, actor, await this.plan(tx, slice, terms, tx.now), terms),
          );
      added += plan.added.length;
      extended += plan.extended.size;
      await setImmediate();
    }
    return { result: { ...file.result, added, extended, existing: cidrs.length - added - extended }, cidrs };
  }

  private async plan(from: Queryable, cidrs: Cidr[], { expiresAt }: Terms, now: number): Promise<Plan> {
    const rows = await fixedEntriesWithValues(from, this.kind, cidrs.map(formatCidr));
    const longest = new Map<string, { id: number; until: number }>();
    for (const { id, value, expires_at } of rows) {
      const until = expires_at ?? Infinity;
      if (until > (longest.get(value)?.until ?? now)) longest.set(value, { id, until });
    }
    const plan: Plan = { added: [], extended: new Map() };
    for (const cidr of cidrs) {
      const there = longest.get(formatCidr(cidr));
      if (!there) plan.added.push(cidr);
      else if (there.until < (expiresAt ?? Infinity)) plan.extended.set(cidr, there.id);
    }
    return plan;
  }

  private async store(
    tx: Transaction,
    actor: Actor,
    plan: Plan,
    { reason, expiresAt, force }: Terms,
  ): Promise<Plan> {
    const { subject } = this.kind;
    const added = plan.added;
    const extended = [...plan.extended.keys()];
    if (added.length + extended.length === 0) return plan;
    await admitWidening(tx, this.kind, { actor, force, field: 'file', added });
    await insertEntries(tx, this.kind, added, reason, expiresAt);
    await setExpiry(tx, this.kind, [...plan.extended.values()], expiresAt);
    await audit(tx, actor, {
      category: 'reputation',
      action: `${subject}.imported`,
      subjectType: subject,
      details: {
        reason,
        expires_at: formatOptionalTime(expiresAt),
        added: added.map(formatCidr),
        extended: extended.map(formatCidr),
      },
    });
    await announceEntries(tx, this.kind, [...added, ...extended]);
    return plan;
  }
}

async function read(
  source: ByteSource,
  kind: EntryKind,
  { column, field }: ImportQuery,
): Promise<ImportedFile> {
  const action = kind.table === 'allowlist' ? 'allow' : 'block';
  try {
    return await readEntries(source, { action, column, field, maxBytes: MAX_BYTES, maxCidrs: MAX_CIDRS });
  } catch (error) {
    throw error instanceof ListFileError ? refusalOf(error) : error;
  }
}
