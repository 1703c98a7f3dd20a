import type { Value } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { CategoryFacts } from '../category-table.js';
import { insertReports } from '../report-table.js';
import { ScoreBatch } from '../scores/score-batch.js';
import { IdempotencyKeys } from './idempotency.js';
import { ReporterBatch, type StoredReport } from './reporter-batch.js';
import type { Item, Outcome, Receipt, Submission } from './submission.js';

/** Stores a group of submissions with their scores, audit rows and idempotency keys, in one transaction. */
export async function storeSubmissions(tx: Transaction, submissions: Submission[]): Promise<Outcome[]> {
  const keys = await IdempotencyKeys.load(tx, submissions);
  const batches = await ReporterBatch.forReporters(
    tx,
    submissions.map(({ reporterId }) => reporterId),
  );
  const scores = await ScoreBatch.open(tx, tx.now);
  await scores.loadAddresses(submissions.flatMap(({ items }) => items.map(({ address }) => address)));
  await scores.bringUpToDate();
  for (const batch of batches.values())
    await batch.loadRepeats(() => knownAddressIds(scores, submissions, batch));

  const categories = new Map([...scores.categories.values()].map((category) => [category.slug, category]));
  const reports: Value[][] = [];

  function storeItem(batch: ReporterBatch, item: Item, category: CategoryFacts): StoredReport {
    const entry = scores.entryOf(tx, item.address);
    const repeated = batch.repeated(entry.id, category.id);
    if (repeated !== undefined) return repeated;
    const { reporterId, weight } = batch;
    // A report from a clock that runs ahead must not weigh more than a fresh one.
    const observedAt = Math.min(item.observedAt ?? tx.now, tx.now);
    const id = tx.nextId('report');
    const isNew = entry.tallies.size === 0 && scores.wouldCount(category, { weight, observedAt });
    const holdId = isNew && batch.brake ? batch.brake.admit(id) : null;
    reports.push([
      id,
      entry.id,
      entry.bytes,
      category.id,
      reporterId,
      weight,
      observedAt,
      tx.now,
      item.metadata,
      holdId,
    ]);
    if (holdId === null) scores.add(entry, category, { reporterId, weight, observedAt });
    else scores.noteReport(entry, observedAt);
    const report = { id, held: holdId !== null };
    batch.count(report, entry.id, category.id);
    return report;
  }

  function storeSubmission(submission: Submission, batch: ReporterBatch): Receipt {
    const receipt: Receipt = {
      receivedAt: tx.now,
      firstReportId: null,
      accepted: 0,
      rejected: [...submission.rejected],
    };
    for (const item of submission.items) {
      const category = categories.get(item.category);
      if (category?.active) {
        const { id, held } = storeItem(batch, item, category);
        receipt.firstReportId ??= id;
        receipt.accepted++;
        if (held) receipt.held = (receipt.held ?? 0) + 1;
      } else {
        receipt.rejected.push({
          index: item.index,
          details: { category: category ? 'is inactive' : 'is unknown' },
        });
      }
    }
    receipt.rejected.sort((a, b) => a.index - b.index);
    keys.remember(submission, receipt);
    return receipt;
  }

  const outcomes = submissions.map((submission): Outcome => {
    const batch = batches.get(submission.reporterId);
    return batch ? (keys.earlierAnswer(submission) ?? storeSubmission(submission, batch)) : 'reporter_gone';
  });
  await insertReports(tx, reports);
  await scores.save(tx, 'reports');
  for (const batch of batches.values()) await batch.save();
  await keys.save();
  return outcomes;
}

function knownAddressIds(
  scores: ScoreBatch,
  submissions: Submission[],
  { reporterId }: ReporterBatch,
): number[] {
  const items = submissions
    .filter((submission) => submission.reporterId === reporterId)
    .flatMap(({ items }) => items);
  return [...new Set(items.flatMap(({ address }) => scores.addresses.get(address)?.id ?? []))];
}
