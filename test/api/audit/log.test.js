import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { slicesOf } from '#src/api/audit/filters.js';
import { HOUR } from '#src/platform/time/clock.js';
import { ADMIN, AUTH, addRole, audited, hostKey } from '../../access/team.js';
import { startApp } from '../../support/app.js';
import { takeViolations } from '../../support/conformance.js';
import { addRows, failureOf } from './rows.js';

const LOG = `${ADMIN}/audit-log`;

async function download(client, query) {
  const collect = (response, done) => {
    let text = '';
    response.setEncoding('utf8').on('data', (part) => (text += part));
    response.on('end', () => done(null, text));
  };
  const { body, type } = await client.get(`${LOG}/export`).query(query).buffer().parse(collect).expect(200);
  return { text: body, type };
}

const ndjson = ({ text }) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

describe('the audit log', () => {
  let app, reporter, person;
  const page = async (query) => (await app.admin.get(LOG).query(query).expect(200)).body;
  const actions = async (query) => (await page(query)).items.map(({ action }) => action);

  before(async () => {
    app = await startApp({ keep: true });
    reporter = await app.addReporter();
    person = await app.addUser('admin');
    app.clock.advance(HOUR);
    await person.patch(`${ADMIN}/reporters/${reporter.id}`, { trust_weight: 2, description: '' }).expect(200);
    await reporter.reportAll(['192.0.2.1', '192.0.2.2']);
    await person.post(`${ADMIN}/ips/192.0.2.1/forgive`, {}).expect(200);
    app.clock.advance(HOUR);
  });

  it('shows an edit with its actor, and what changed before and after', async () => {
    const [{ id, ...row }] = (await page({ action: 'reporter.updated' })).items;
    expect(id).to.be.above(0);
    expect(row).to.deep.equal({
      created_at: app.clock.in(-HOUR),
      event_category: 'config',
      action: 'reporter.updated',
      actor_kind: 'user',
      actor_id: person.id,
      actor_name: person.subject,
      subject_type: 'reporter',
      subject_id: String(reporter.id),
      details: { before: { trust_weight: 1 }, after: { trust_weight: 2 } },
    });
  });

  it('filters by category, actor, action, subject and time, newest first', async () => {
    const from = app.clock.in(-HOUR);
    const to = app.clock.in(-HOUR);
    const cases = [
      [{ category: 'reputation' }, ['ip.forgiven', 'reports.received']],
      [{ category: 'reputation', routine: false }, ['ip.forgiven']],
      [{ category: 'config' }, ['reporter.updated', 'reporter.created']],
      [{ actor_kind: 'user', actor_id: person.id }, ['ip.forgiven', 'reporter.updated', 'user.created']],
      [{ actor_kind: 'reporter' }, ['reports.received']],
      [{ action: 'reports.received' }, ['reports.received']],
      [{ action: "' OR 1=1 --" }, []],
      [
        { subject_type: 'reporter', subject_id: reporter.id },
        ['reports.received', 'reporter.updated', 'reporter.created'],
      ],
      [{ subject_id: '192.0.2.1' }, ['ip.forgiven']],
      [{ from, to }, ['ip.forgiven', 'reports.received', 'reporter.updated']],
      [{ category: 'config', to: app.clock.in(-HOUR - 1) }, ['reporter.created']],
      [{ from: app.clock.in(-HOUR + 1) }, []],
    ];
    for (const [query, wanted] of cases)
      expect(await actions(query), JSON.stringify(query)).to.deep.equal(wanted);
  });

  it('refuses a filter that it cannot apply', async () => {
    const refused = [
      { category: 'other' },
      { actor_kind: 'service' },
      { from: 'yesterday' },
      { to: app.clock.in(-1), from: app.clock.in(0) },
    ];
    for (const query of refused) {
      for (const path of [LOG, `${LOG}/export`]) {
        expect((await app.admin.get(path).query(query).expect(400)).body.details).to.have.all.keys(
          Object.keys(query)[0],
        );
      }
    }
    await app.admin.get(`${LOG}/export?format=xml`).expect(400);
  });

  it('gets no row for a 401 or a 403', async () => {
    const viewer = await hostKey(app, 'viewer');
    const before = await audited(app);
    await app.anonymous.post(`${ADMIN}/reporters`, { name: 'x' }).expect(401);
    await viewer.post(`${ADMIN}/reporters`, { name: 'x' }).expect(403);
    await viewer.get(`${LOG}/export`).expect(403);
    expect(await audited(app)).to.deep.equal(before);
  });

  it('is exported as it is listed, oldest first, and the export is audited', async () => {
    const listed = (await page({ page_size: 500 })).items.reverse();
    const auditor = await hostKey(app, 'auditor');
    const file = await download(auditor, { format: 'ndjson' });
    expect(file.type).to.equal('application/x-ndjson');
    expect(ndjson(file).slice(0, -1)).to.deep.equal(listed);

    const csv = await download(auditor, { format: 'csv', category: 'config' });
    expect(csv.type).to.equal('text/csv');
    const rows = parse(csv.text, { columns: true });
    expect(rows.map(({ details }) => JSON.parse(details))).to.deep.equal(
      listed.filter((row) => row.event_category === 'config').map(({ details }) => details),
    );
    const [last] = await audited(app);
    expect(last).to.include({
      action: 'audit_log.exported',
      actor_kind: 'admin-token',
      actor_id: auditor.id,
    });
    expect(last.details).to.deep.include({ format: 'csv', filters: { category: 'config', routine: true } });
  });

  it('keeps text that starts like a formula as text in CSV, whatever the list separator', async () => {
    const cells = {
      '=1+1': "'=1+1",
      '+1': "'+1",
      '-1': "'-1",
      '@SUM(A1)': "'@SUM(A1)",
      ' =1': "' =1",
      '\t=1': "'\t'=1",
      '＝1': "'＝1",
      'a;=1;b': "a;'=1;b",
      'a\n=1': "a\n'=1",
      'a-b, "c" é': 'a-b, "c" é',
    };
    for (const name of Object.keys(cells))
      await addRows(app, 1, { action: 'cell.written' }, { kind: 'user', userId: 1, name });
    const rows = parse((await download(app.admin, { format: 'csv', action: 'cell.written' })).text, {
      columns: true,
    });
    expect(rows.map((row) => row.actor_name)).to.deep.equal(Object.values(cells));
    const exact = ndjson(await download(app.admin, { action: 'cell.written' }));
    expect(exact.map((row) => row.actor_name)).to.deep.equal(Object.keys(cells));
  });

  it('pages and exports across any distance between ids', async () => {
    const site = await startApp();
    const ids = [100, ...Array.from({ length: 1100 }, (_, index) => 19_500 + index), 90_000];
    const columns = ['id', 'created_at', 'event_category', 'action', 'actor_kind', 'subject_type', 'details'];
    const rows = ids.map((id) => [id, 0, 'reputation', 'reports.received', 'reporter', 'reporter', '{}']);
    await site.db.transaction((tx) => tx.sql.insert('audit_log', columns, rows));
    const paged = [];
    for (let page = 1; page <= 4; page++) {
      const { body } = await site.admin
        .get(LOG)
        .query({ category: 'reputation', page, page_size: 400 })
        .expect(200);
      expect(body.total).to.equal(ids.length);
      paged.push(...body.items.map(({ id }) => id));
    }
    expect(paged.reverse()).to.deep.equal(ids);
    expect(ndjson(await download(site.admin, { category: 'reputation' })).map(({ id }) => id)).to.deep.equal(
      ids,
    );
  });

  it('finds rows that are not routine through their index', async () => {
    const [slice, ...others] = await slicesOf(app.db, { category: 'auth' });
    const { sql, bindings } = slice().orderBy('id', 'desc').toSQL();
    const plan = await app.db.sql.rows(
      `EXPLAIN ${app.db.driver === 'sqlite' ? 'QUERY PLAN' : ''} ${sql}`,
      bindings,
    );
    expect(others).to.deep.equal([]);
    expect(plan.flatMap(Object.values).join()).to.include('audit_log_notable');
  });

  it('and the reports refuse UPDATE and DELETE', async () => {
    for (const [table, column] of [
      ['audit_log', 'actor_id'],
      ['reports', 'weight_at_report'],
    ]) {
      for (const sql of [
        `UPDATE ${table} SET ${column} = 7`,
        `DELETE FROM ${table}`,
        `DELETE FROM ${table} WHERE id = 1`,
      ]) {
        expect(await failureOf(app.db.transaction((tx) => tx.sql.run(sql)))).to.include(
          `${table} is append-only`,
        );
      }
    }
  });

  it('rolls a change back when its row cannot be written', async () => {
    const site = await startApp();
    const machine = await site.addReporter();
    const user = await site.addUser('viewer');
    const key = await hostKey(site, 'viewer');
    const role = await addRole(site, []);
    const tables = [
      'reporters',
      'reports',
      'ip_scores',
      'manual_blocks',
      'users',
      'user_roles',
      'token_roles',
      'roles',
      'role_permissions',
    ];
    const contents = async () => [
      await Promise.all(tables.map((table) => site.db.knex(table))),
      await site.db.knex('api_tokens').select('id', 'role', 'revoked_at'),
    ];
    const before = await contents();
    const failure =
      site.db.driver === 'sqlite' ? "BEGIN SELECT RAISE(ABORT, 'no'); END" : "SIGNAL SQLSTATE '45000'";
    await site.db.knex.raw(`CREATE TRIGGER broken BEFORE INSERT ON audit_log FOR EACH ROW ${failure}`);

    const { admin } = site;
    const changes = [
      () => machine.post('/api/v1/report', { ip: '192.0.2.1', category: 'spam' }),
      () => admin.patch(`${ADMIN}/reporters/${machine.id}`, { trust_weight: 5 }),
      () => admin.post(`${ADMIN}/manual-blocks`, { value: '192.0.2.9' }),
      () => admin.post(`${ADMIN}/tokens`, { kind: 'admin', role: 'admin' }),
      () => admin.delete(`${ADMIN}/tokens/${key.id}`),
      () => admin.post(`${AUTH}/roles`, { name: 'new' }),
      () => admin.post(`${AUTH}/roles/${role}/permissions`, { permission: 'ips.read' }),
      () => admin.delete(`${AUTH}/roles/${role}`),
      () => admin.post(`${AUTH}/keys/${key.id}/roles`, { role_id: 'admin' }),
      () => admin.post(`${ADMIN}/users/${user.id}/roles`, { role_id: 'admin' }),
      () => admin.patch(`${ADMIN}/users/${user.id}`, { disabled: true }),
      () => site.service.post(`${AUTH}/users/upsert-local`, { username: 'admin' }),
      () => admin.get(`${LOG}/export`),
    ];
    for (const change of changes) await change().expect(500, { error: 'internal_error' });
    expect(takeViolations()).to.have.length(changes.length, 'the contract declares no 500');
    expect(await contents()).to.deep.equal(before);
  });
});
