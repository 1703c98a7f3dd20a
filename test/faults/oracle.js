import { expect } from 'chai';
import { Database } from '#src/platform/database/database.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { DAY, systemClock } from '#src/platform/time/clock.js';
import { cleanUp } from '../support/cleanup.js';

/** A connection of the test's own to an installation's database. */
export function openDatabase(env) {
  const db = new Database(readSettings(env), systemClock);
  cleanUp(() => db.close());
  return db;
}

export async function countRows(db, table) {
  const count = await db.sql.scalar(`SELECT COUNT(*) FROM ${table}`);
  return count;
}

function decayed({ decay_function, decay_param }, ageMs) {
  const spans = ageMs / DAY / decay_param;
  return decay_function === 'linear' ? Math.max(0, 1 - spans) : 0.5 ** spans;
}

/** Every stored score equals the plain sum over the reports, those of a retracted reporter aside. */
export async function expectPlainSums(db, { retractedId } = {}) {
  const categories = new Map((await db.knex('categories')).map((row) => [row.id, row]));
  const pairOf = (row) => `${row.ip_bin.toString('hex')} in category ${row.category_id}`;
  const reports = new Map();
  for (const row of await db.knex('reports')) {
    if (row.reporter_id === retractedId) continue;
    if (!reports.has(pairOf(row))) reports.set(pairOf(row), []);
    reports.get(pairOf(row)).push(row);
  }
  const scores = await db.knex('ip_scores');
  expect(scores.map(pairOf).sort()).to.deep.equal([...reports.keys()].sort());
  for (const row of scores) {
    const worth = ({ weight_at_report, observed_at }) =>
      weight_at_report * decayed(categories.get(row.category_id), row.scored_at - observed_at);
    const sum = reports.get(pairOf(row)).reduce((total, report) => total + worth(report), 0);
    expect(row.score, pairOf(row)).to.be.closeTo(sum, sum * 1e-9);
  }
}

/** Every acknowledged report is stored, none twice, and each is in its score and in an audit row. */
export async function expectNothingLost(db, load) {
  const marks = (await db.knex('reports').pluck('metadata')).map((text) => JSON.parse(text)?.mark);
  const marked = marks.filter(Boolean);
  const stored = new Set(marked);
  expect(load.acknowledged).not.to.be.empty;
  expect(
    load.acknowledged.filter((mark) => !stored.has(mark)),
    'lost',
  ).to.be.empty;
  expect(marked.length - stored.size, 'stored twice').to.equal(0);
  if (load.failed.length === 0) expect(stored.size, 'stored').to.equal(load.acknowledged.length);

  const audited = await db.knex('audit_log').where({ action: 'reports.received' }).pluck('details');
  expect(
    audited.reduce((sum, text) => sum + JSON.parse(text).count, 0),
    'audited',
  ).to.equal(marks.length);
  await expectPlainSums(db);
}

export function expectUnavailable({ status, body, headers }) {
  expect({ status, body }).to.deep.equal({ status: 503, body: { error: 'unavailable' } });
  expect(headers['retry-after']).to.match(/^\d+$/);
}

/** Takes the installation's write lock in a transaction that does `work`, and answers the way to commit it. */
export async function holdWriteLock(db, work = async () => undefined) {
  let release, committed;
  const released = new Promise((resolve) => (release = resolve));
  await new Promise((held, fail) => {
    committed = db.transaction((tx) =>
      work(tx)
        .then(held)
        .then(() => released),
    );
    committed.catch(fail);
  });
  const commit = () => (release(), committed);
  cleanUp(commit);
  return commit;
}

/** That many distinct public addresses, in order. */
export function addresses(count, first = 0) {
  return Array.from({ length: count }, (_, index) => {
    const n = first + index;
    return `11.${(n >> 16) & 255}.${(n >> 8) & 255}.${n & 255}`;
  });
}
