import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { sealOf, sealPending } from '#src/api/audit/chain.js';
import { verifyChain } from '#src/api/audit/verify.js';
import { startApp } from '../../support/app.js';
import { runCli } from '../../support/cli.js';
import { eventually } from '../../support/http.js';
import { FORGET_HEAD, addRows, tamper } from './rows.js';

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

  const CUT_OFF = ['DELETE FROM audit_log WHERE id >= 8', 'DELETE FROM audit_seals WHERE id >= 8'];
  const REWRITTEN = [
    "UPDATE audit_log SET actor_name = 'somebody else' WHERE id = 8",
    'DELETE FROM audit_seals WHERE id >= 8',
  ];

  for (const [what, statements, first, later] of [
    ['all its seals', ['DELETE FROM audit_seals'], /^Rows 1 to 10 .* their seals were removed.$/],
    ['its newest seal', ['DELETE FROM audit_seals WHERE id = 10'], /^Row 10 .* its seal was removed.$/],
    [
      'the seals of rewritten rows',
      REWRITTEN,
      /^Rows 8 to 10 .* removed.$/,
      /Row 11 was changed, or rows 8 to 10 were changed/,
    ],
    [
      'its newest rows with their seals',
      CUT_OFF,
      /^The log was cut off/,
      /rows 8 to 10 were removed with their seals/,
    ],
    [
      'everything',
      ['DELETE FROM audit_log', 'DELETE FROM audit_seals'],
      /^The log was cut off/,
      /rows 1 to 10 were removed/,
    ],
  ]) {
    it(`shows that it lost ${what}, however often it is sealed afterwards`, async () => {
      await tamper(app, ...statements);
      await sealPending(app.db);
      expect((await problems()).join()).to.match(first);
      await addRows(app, 2);
      await sealPending(app.db);
      expect((await problems()).join()).to.match(later ?? first);
      expect(await verifyChain(app.db)).to.include({ intact: false, head_row_id: 12, unsealed_rows: 0 });
    });
  }

  it('shows seals that were computed anew', async () => {
    await tamper(app, "UPDATE audit_log SET action = 'x' WHERE id = 10");
    const forged = sealOf(
      await app.db.knex('audit_seals').where({ id: 9 }).first(),
      await app.db.knex('audit_log').where({ id: 10 }).first(),
    );
    await app.db.transaction((tx) => tx.knex('audit_seals').where({ id: 10 }).update(forged));
    expect(await problems()).to.deep.equal([
      'The seal of row 10 was replaced: the log was rewritten up to there.',
    ]);
  });

  for (const [what, statements] of Object.entries({ rewritten: REWRITTEN, 'cut off': CUT_OFF })) {
    it(`shows a log that was ${what}, with the recorded head removed too, only against a saved head`, async () => {
      const { head } = await verifyChain(app.db);
      await tamper(app, ...statements, FORGET_HEAD);
      await sealPending(app.db);
      expect(await problems()).to.deep.equal([]);
      expect(await problems(head)).to.deep.equal([
        'The saved head is not in this chain: the log was rewritten or cut off.',
      ]);
    });
  }

  it('fails audit:verify once the seals are emptied, also after a server has run', async () => {
    await tamper(app, 'DELETE FROM audit_seals');
    await app.restart();
    await addRows(app, 1);
    await app.stop();
    const { code, stdout, stderr } = await runCli(['audit:verify'], app.env);
    expect({ code, stdout }).to.eql({ code: 1, stdout: '' });
    expect(stderr).to.include('their seals were removed');
  });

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
