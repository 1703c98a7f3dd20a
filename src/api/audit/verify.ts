import type { Knex } from 'knex';
import { readChainHead } from '../../platform/database/chain-head.js';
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
    const check = new ChainCheck((await readChainHead({ knex: snapshot })) ?? GENESIS, savedHead);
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

/** Neighbouring rows that have lost their seals, or seals that have lost their rows. They make one fault. */
interface Gap {
  lacks: 'rows' | 'seals';
  first: number;
  last: number;
}

function describeGap({ lacks, first, last }: Gap): string {
  if (lacks === 'rows')
    return first === last ? `Row ${first} was removed.` : `Rows ${first} to ${last} were removed.`;
  return first === last
    ? `Row ${first} was added afterwards, or its seal was removed.`
    : `Rows ${first} to ${last} were added afterwards, or their seals were removed.`;
}

/** Takes rows and seals in the order of their ids. Each row is checked against the stored seal before it. */
class ChainCheck {
  private previous = GENESIS;
  /** What `previous` would be, had the rows since kept their seals. */
  private recomputed = GENESIS;
  private readonly counts = { rows: 0, unsealed_rows: 0 };
  private readonly faults: Verdict['faults'] = [];
  private gap: Gap | undefined;
  /** The seal that retention left for the oldest row to follow, and what retention's own row says of it. */
  private anchor: Seal | undefined;
  private pruned: Record<string, unknown> | undefined;
  private savedHeadSeen = false;

  constructor(
    /** The newest seal, as the sealer recorded it outside `audit_seals`. */
    private readonly recordedHead: Seal,
    private readonly savedHead: string | undefined,
  ) {}

  sealed(row: AuditRow, seal: Seal): void {
    this.closeGap();
    this.see(row);
    this.counts.rows++;
    if (![this.previous, this.recomputed].some((before) => hex(sealOf(before, row)) === hex(seal))) {
      const lost = this.recomputed === this.previous ? 'removed with their seals' : 'changed or removed';
      const gap = `, or rows ${this.previous.id + 1} to ${row.id - 1} were ${lost}`;
      this.fault(row.id, `Row ${row.id} was changed${row.id > this.previous.id + 1 ? gap : ''}.`);
    }
    this.follow(seal);
  }

  unsealed(row: AuditRow, sealsFollow: boolean): void {
    this.see(row);
    if (sealsFollow || row.id <= this.recordedHead.id) {
      this.widenGap('seals', row.id);
      this.recomputed = sealOf(this.recomputed, row);
    } else this.counts.unsealed_rows++;
  }

  rowless(seal: Seal): void {
    if (this.previous === GENESIS) this.anchor = seal;
    else this.widenGap('rows', seal.id);
    this.follow(seal);
  }

  verdict(): Verdict {
    this.closeGap();
    const { anchor, pruned, previous, faults } = this;
    if (this.recomputed.id < this.recordedHead.id) {
      const { id } = this.recordedHead;
      this.fault(id, `The log was cut off: it was sealed up to row ${id}, which is gone with its seal.`);
    }
    if (pruned && !anchor) {
      faults.unshift({
        row_id: null,
        problem: 'The seal that retention left at the start of the log was removed.',
      });
    }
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
    if (row.action === AUDIT_PRUNED) this.pruned = detailsOf(row);
  }

  private follow(seal: Seal): void {
    this.previous = seal;
    this.recomputed = seal;
    if (this.savedHead !== undefined) this.savedHeadSeen ||= hex(seal) === this.savedHead;
    if (seal.id === this.recordedHead.id && hex(seal) !== hex(this.recordedHead))
      this.fault(seal.id, `The seal of row ${seal.id} was replaced: the log was rewritten up to there.`);
  }

  private widenGap(lacks: Gap['lacks'], id: number): void {
    if (this.gap?.lacks !== lacks) this.closeGap();
    this.gap = { lacks, first: this.gap?.first ?? id, last: id };
  }

  private closeGap(): void {
    if (this.gap) this.fault(this.gap.first, describeGap(this.gap));
    this.gap = undefined;
  }

  private fault(row_id: number, problem: string): void {
    if (this.faults.length < MAX_FAULTS) this.faults.push({ row_id, problem });
  }
}
