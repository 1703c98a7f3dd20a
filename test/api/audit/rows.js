import { SYSTEM } from '#src/api/principal/principal.js';
import { audit } from '#src/api/audit/record.js';

/** Writes that many audit rows, each with these fields, as the product would. */
export function addRows(app, count, event, actor = SYSTEM) {
  return app.db.transaction(async (tx) => {
    for (let index = 0; index < count; index++) {
      await audit(tx, actor, {
        category: 'config',
        action: 'thing.done',
        subjectType: 'thing',
        subjectId: index,
        ...event,
      });
    }
  });
}

export const FORGET_HEAD = 'UPDATE sequences SET last_seal_id = 0, last_seal_hash = NULL';

/** Runs SQL as somebody who owns the database would: with the audit log's triggers out of the way. */
export async function tamper(app, ...statements) {
  for (const event of ['update', 'delete'])
    await app.db.knex.raw(`DROP TRIGGER IF EXISTS audit_log_no_${event}`);
  await app.db.transaction(async (tx) => {
    for (const sql of statements) await tx.sql.run(sql);
  });
}

export async function failureOf(promise) {
  const outcome = await promise.then(
    () => undefined,
    (error) => error,
  );
  if (!outcome) throw new Error('It should have failed');
  return outcome.message;
}
