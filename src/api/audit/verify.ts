import type { Knex } from 'knex';
import type { Database } from '../../platform/database/database.js';
import { type AuditRow, detailsOf } from './audit-table.js';
import { GENESIS, type Seal, sealOf } from './chain.js';
import { AUDIT_PRUNED } from './prune-audit-log.js';

export interface Verdict {
  intact: boolean;
  /** The newest seal, in hex; null in an empty log. */
  head: string | null;
  head_row_id: number | null;
  /** How many rows were checked against their seals, and how many newer ones have no seal yet. */
  rows: number;
  unsealed_rows: number;
  /** Oldest first. Of many damaged rows, only the first are named. */
  faults: { row_id: number | null; problem: string }[];
}

const MAX_FAULTS = 20;
const ROWS_PER_READ = 2000;

/**
 * Checks every sealed row, and that `savedHead` is a seal of this chain. It writes nothing. It reads one snapshot,
 * so that sealing and retention may go on meanwhile; on SQLite that takes the process's one reading connection.
 */
export function verifyChain(db: Database, savedHead?: string): Promise<Verdict> {
  const options = db.driver === 'mysql' ? ({ isolationLevel: 'repeatable read' } as const) : {};
  return db.knex.transaction(async (snapshot) => {
    const check = new ChainCheck(savedHead);
    const rows = inOrder<AuditRow>(snapshot, 'audit_log');
    const seals = inOrder<Seal>(snapshot, 'audit_seals');
    let row = (await rows.next()).value;
    let seal = (await seals.next()).value;
    while (row || seal) {
      const rowId = row?.id ?? Infinity;
      const sealId = seal?.id ?? Infinity;
      if (row && seal && rowId === sealId) check.sealed(row, seal);
      else if (row && rowId < sealId) check.unsealed(row, seal !== undefined);
      else if (seal) check.rowless(seal);
      if (rowId <= sealId) row = (await rows.next()).value;
      if (sealId <= rowId) seal = (await seals.next()).value;
    }
    return check.verdict();
  }, options);
}

async function* inOrder<Row extends { id: number }>(
  knex: Knex,
  table: string,
): AsyncGenerator<Row, undefined> {
  for (let afterId = Number.MIN_SAFE_INTEGER; ;) {
    const rows = (await knex(table).where('id', '>', afterId).orderBy('id').limit(ROWS_PER_READ)) as Row[];
    yield* rows;
    if (rows.length < ROWS_PER_READ) return undefined;
    afterId = rows.at(-1)!.id;
  }
}

const hex = ({ hash }: Seal): string => Buffer.from(hash).toString('hex');

/** Takes rows and seals in the order of their ids. Each row is checked against the stored seal before it. */
class ChainCheck {
  private previous = GENESIS;
  private readonly counts = { rows: 0, unsealed_rows: 0 };
  private readonly faults: Verdict['faults'] = [];
  private removed: { first: number; last: number } | undefined;
  /** The seal that retention left for the oldest row to follow, and what retention's own row says of it. */
  private anchor: Seal | undefined;
  private pruned: Record<string, unknown> | undefined;
  private savedHeadSeen = false;

  constructor(private readonly savedHead: string | undefined) {}

  sealed(row: AuditRow, seal: Seal): void {
    this.see(row);
    this.counts.rows++;
    if (hex(sealOf(this.previous, row)) !== hex(seal)) {
      const gap = `, or rows ${this.previous.id + 1} to ${row.id - 1} were removed with their seals`;
      this.fault(row.id, `Row ${row.id} was changed${row.id > this.previous.id + 1 ? gap : ''}.`);
    }
    this.follow(seal);
  }

  unsealed(row: AuditRow, sealsFollow: boolean): void {
    this.see(row);
    if (sealsFollow) this.fault(row.id, `Row ${row.id} was added afterwards, or its seal was removed.`);
    else this.counts.unsealed_rows++;
  }

  rowless(seal: Seal): void {
    if (this.previous === GENESIS) this.anchor = seal;
    else this.removed = { first: this.removed?.first ?? seal.id, last: seal.id };
    this.follow(seal);
  }

  verdict(): Verdict {
    this.reportRemoved();
    const { anchor, pruned, previous, faults } = this;
    if (anchor && !(anchor.id === pruned?.through_id && hex(anchor) === pruned.through_hash)) {
      const problem = `Row ${anchor.id} and any before it were removed, and retention left no record of that.`;
      faults.unshift({ row_id: anchor.id, problem });
    }
    if (this.savedHead !== undefined && !this.savedHeadSeen) {
      const retention = anchor
        ? `, unless retention has removed that row (it removed up to row ${anchor.id})`
        : '';
      const problem = `The saved head is not in this chain: the log was rewritten or cut off${retention}.`;
      faults.push({ row_id: null, problem });
    }
    const head =
      previous === GENESIS
        ? { head: null, head_row_id: null }
        : { head: hex(previous), head_row_id: previous.id };
    return { intact: faults.length === 0, ...head, ...this.counts, faults };
  }

  private see(row: AuditRow): void {
    this.reportRemoved();
    if (row.action === AUDIT_PRUNED) this.pruned = detailsOf(row);
  }

  private follow(seal: Seal): void {
    this.previous = seal;
    if (this.savedHead !== undefined) this.savedHeadSeen ||= hex(seal) === this.savedHead;
  }

  private reportRemoved(): void {
    if (!this.removed) return;
    const { first, last } = this.removed;
    this.fault(
      first,
      first === last ? `Row ${first} was removed.` : `Rows ${first} to ${last} were removed.`,
    );
    this.removed = undefined;
  }

  private fault(row_id: number, problem: string): void {
    if (this.faults.length < MAX_FAULTS) this.faults.push({ row_id, problem });
  }
}
