import type { Knex } from 'knex';
import { addressColumn, assignedId, createTable, isSqlite } from './tables.js';

export async function up(knex: Knex): Promise<void> {
  await addProtection(knex);
  await addBrake(knex);
  await addLockoutGuards(knex);
  await addClockRecord(knex);
}

/** One statement for each column, so that a run that was cut short on MySQL can pass over those that are there. */
function addColumn(knex: Knex, name: string, define: (table: Knex.TableBuilder) => void): Promise<void> {
  return knex.schema.alterTable(name, define);
}

async function addProtection(knex: Knex): Promise<void> {
  await addColumn(knex, 'policies', (table) =>
    table.boolean('include_protected').notNullable().defaultTo(false),
  );
  // Whoever chose a feed keeps all that it lists.
  await knex('policies').whereNot('feed_ids', '[]').update({ include_protected: true });

  await addColumn(knex, 'feeds', (table) => table.bigInteger('last_changed_at'));
  // Only a copy that differed was audited. The first two conditions let SQLite use `audit_log_notable`.
  const changes = await knex('audit_log')
    .whereRaw("action <> 'reports.received' AND action <> 'blocklist.pulled'")
    .whereIn('action', ['feed.refreshed', 'feed.uploaded', 'feed.accepted'])
    .groupBy('subject_id')
    .select<{ subject_id: string; at: number }[]>('subject_id', knex.raw('MAX(created_at) AS at'));
  await knex('feeds').update({ last_changed_at: knex.ref('last_success_at') });
  for (const { subject_id, at } of changes)
    await knex('feeds').where('id', Number(subject_id)).update({ last_changed_at: at });

  await createTable(knex, 'coverage_bounds', (table) => {
    table.string('list', 32).notNullable().primary();
    table.double('addresses').notNullable();
    table.double('ipv6_networks').notNullable();
  });
}

async function addBrake(knex: Knex): Promise<void> {
  await addColumn(knex, 'reporters', (table) => table.integer('max_new_per_hour'));
  await addColumn(knex, 'reports', (table) => table.bigInteger('hold_id'));

  await createTable(knex, 'holds', (table) => {
    assignedId(knex, table);
    table.integer('reporter_id').notNullable().index();
    table.bigInteger('received_at').notNullable();
    table.bigInteger('last_report_id').notNullable();
    table.integer('reports').notNullable();
  });

  await createTable(
    knex,
    'new_address_counts',
    (table) => {
      table.integer('reporter_id').notNullable();
      table.bigInteger('minute').notNullable();
      table.bigInteger('last_at').notNullable();
      table.integer('added').notNullable();
      table.primary(['reporter_id', 'minute']);
    },
    { clustered: true },
  );
}

async function addLockoutGuards(knex: Knex): Promise<void> {
  await addColumn(knex, 'allowlist', (table) => table.string('hostname', 253));
  await addColumn(knex, 'allowlist', (table) => table.index('hostname'));
  await addColumn(knex, 'allowlist', (table) => table.text('addresses'));
  await addColumn(knex, 'allowlist', (table) => table.bigInteger('resolved_at'));
  await addColumn(knex, 'allowlist', (table) => table.string('resolve_error', 200));

  await createTable(
    knex,
    'withdrawals',
    (table) => {
      table.bigInteger('address_id').notNullable();
      table.integer('reporter_id').notNullable();
      table.bigInteger('through_report_id').notNullable();
      table.primary(['address_id', 'reporter_id']);
    },
    { clustered: true },
  );

  await createTable(
    knex,
    'machine_addresses',
    (table) => {
      addressColumn(knex, table, 'ip_bin');
      table.string('kind', 8).notNullable();
      table.integer('machine_id').notNullable();
      table.bigInteger('seen_at').notNullable();
      table.primary(['ip_bin', 'kind', 'machine_id']);
    },
    { clustered: true },
  );
}

async function addClockRecord(knex: Knex): Promise<void> {
  await createTable(knex, 'clock_mark', (table) => {
    assignedId(knex, table);
    table.bigInteger('seen_at').notNullable();
  });
  const latest = await knex('audit_log').orderBy('id', 'desc').first<{ created_at: number }>('created_at');
  if (latest) await knex('clock_mark').insert({ id: 1, seen_at: latest.created_at });

  await createTable(knex, 'clock_jumps', (table) => {
    table.increments('id');
    table.bigInteger('from_at').notNullable();
    table.bigInteger('to_at').notNullable();
    table.boolean('while_stopped').notNullable();
    table.bigInteger('after_report_id').notNullable();
    table.bigInteger('last_report_id').notNullable();
    table.bigInteger('redate_after_id');
  });

  // A report's times may be corrected under a pass, as old reports are removed under one. Nothing else may change.
  const same = isSqlite(knex) ? 'IS' : '<=>';
  const unchanged = 'id address_id category_id reporter_id weight_at_report ip_bin metadata hold_id'
    .split(' ')
    .map((column) => `NEW.${column} ${same} OLD.${column}`);
  const pass = "EXISTS (SELECT 1 FROM retention_passes WHERE table_name = 'reports.times')";
  const refused = `NOT (${[pass, ...unchanged].join(' AND ')})`;
  const message = "'reports is append-only'";
  const body = isSqlite(knex)
    ? `WHEN ${refused} BEGIN SELECT RAISE(ABORT, ${message}); END`
    : `BEGIN IF ${refused} THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = ${message}; END IF; END`;
  // The new trigger comes first, so that a server that refuses it keeps the old one.
  await knex.raw(`CREATE TRIGGER reports_no_rewrite BEFORE update ON reports FOR EACH ROW ${body}`);
  await knex.raw('DROP TRIGGER IF EXISTS reports_no_update');
}
