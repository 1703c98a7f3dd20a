import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { sealPending } from '#src/api/audit/chain.js';
import { verifyChain } from '#src/api/audit/verify.js';
import { startApp } from '../../support/app.js';
import { runCli } from '../../support/cli.js';
import { eventually } from '../../support/http.js';
import { addRows, tamper } from './rows.js';

describe('the hash chain', () => {
  let app;
  /** Ten sealed rows, with the sealer at rest. */
  beforeEach(async () => {
    app = await startApp({ admin: false, env: { UI_SERVICE_TOKEN: '' } });
    await addRows(
      app,
      10,
      { details: { note: 'é 😀 \u0000 \ud800' } },
      { kind: 'user', userId: 1, name: 'a \ud800 😀 ' },
    );
    await app.services.sealer.stop();
  });
  const problems = async (head) => (await verifyChain(app.db, head)).faults.map(({ problem }) => problem);

  it('is the SHA-256 of the seal before and the values of the row, as the docs say', async () => {
    let hash = Buffer.alloc(32);
    const columns =
      'id, created_at, event_category, action, actor_kind, actor_id, actor_name, subject_type, subject_id, details';
    const rows = await app.db.sql.rows(`SELECT ${columns} FROM audit_log ORDER BY id`);
    for (const row of rows.map(Object.values)) {
      hash = createHash('sha256').update(hash).update(JSON.stringify(row)).digest();
    }
    expect(await verifyChain(app.db)).to.deep.equal({
      intact: true,
      head: hash.toString('hex'),
      head_row_id: 10,
      rows: 10,
      unsealed_rows: 0,
      faults: [],
    });
  });

  it('is sealed in the background, by any number of processes at once', async () => {
    await addRows(app, 1200);
    expect(await verifyChain(app.db)).to.include({ intact: true, rows: 10, unsealed_rows: 1200 });
    const replica = await app.replica();
    await Promise.all([sealPending(app.db), sealPending(app.db), addRows(replica, 5)]);
    await addRows(app, 1);
    await eventually(async () => expect(await verifyChain(app.db)).to.include({ intact: true, rows: 1216 }));
  });

  it('names each row in which any column was changed', async () => {
    const changes = [
      'created_at = 1',
      "event_category = 'auth'",
      "action = 'x'",
      "actor_kind = 'app'",
      'actor_id = NULL',
    ];
    changes.push("actor_name = 'b'", "subject_type = 'x'", "subject_id = 'x'", "details = 'not JSON'");
    await tamper(
      app,
      ...changes.map((change, index) => `UPDATE audit_log SET ${change} WHERE id = ${index + 1}`),
    );
    expect(await problems()).to.deep.equal(changes.map((_, index) => `Row ${index + 1} was changed.`));
    expect((await app.services.auditLog.list({})).items[1].details).to.deep.equal({ unreadable: 'not JSON' });
  });

  it('names rows that were removed, from the start, the middle or the end', async () => {
    await tamper(app, 'DELETE FROM audit_log WHERE id IN (1, 4, 5, 6, 10)');
    expect(await problems()).to.deep.equal([
      'Row 1 and any before it were removed, and retention left no record of that.',
      'Rows 4 to 6 were removed.',
      'Row 10 was removed.',
    ]);
  });

  it('names the place where rows went with their seals, or a row came without one', async () => {
    await tamper(
      app,
      'DELETE FROM audit_log WHERE id IN (1, 2)',
      'DELETE FROM audit_seals WHERE id IN (1, 2, 7)',
    );
    expect((await problems()).slice(0, 2)).to.deep.equal([
      'Row 3 was changed, or rows 1 to 2 were removed with their seals.',
      'Row 7 was added afterwards, or its seal was removed.',
    ]);
  });

  for (const [what, sql] of [
    ['rewritten', "UPDATE audit_log SET actor_name = 'somebody else' WHERE id = 8"],
    ['cut off', 'DELETE FROM audit_log WHERE id >= 8'],
  ]) {
    it(`shows a log that was ${what} and sealed anew only against a saved head`, async () => {
      const { head } = await verifyChain(app.db);
      await tamper(app, sql, 'DELETE FROM audit_seals WHERE id >= 8');
      await sealPending(app.db);
      expect(await problems()).to.deep.equal([]);
      expect(await problems(head)).to.deep.equal([
        'The saved head is not in this chain: the log was rewritten or cut off.',
      ]);
    });
  }

  it('is checked by audit:verify, which prints the head, takes an earlier one, and fails at a change', async () => {
    const { head } = await verifyChain(app.db);
    await addRows(app, 1);
    const good = await runCli(['audit:verify', '--head', head], app.env);
    expect(good).to.include({ code: 0, stdout: `${(await verifyChain(app.db)).head}\n` });
    expect(good.stderr).to.include('holds for 11 rows, and the saved head is among them');

    await tamper(app, "UPDATE audit_log SET action = 'x' WHERE id = 4");
    const bad = await runCli(['audit:verify'], app.env);
    expect(bad).to.include({ code: 1, stdout: '' });
    expect(bad.stderr).to.include('Row 4 was changed.');
  });
});
