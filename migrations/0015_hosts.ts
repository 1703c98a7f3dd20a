import type { Knex } from 'knex';
import { addressColumn, createTable } from './tables.js';

export async function up(knex: Knex): Promise<void> {
  await createTable(knex, 'enrolment_keys', (table) => {
    table.increments('id');
    table.string('key_hash', 64).notNullable().unique();
    table.string('key_last4', 4).notNullable();
    table.integer('policy_id').notNullable();
    table.integer('max_uses').notNullable();
    table.integer('uses').notNullable();
    table.string('maker_kind', 16).notNullable();
    table.integer('maker_token_id');
    table.integer('user_id');
    table.bigInteger('expires_at').notNullable();
    table.bigInteger('revoked_at');
    table.bigInteger('created_at').notNullable();
  });

  await createTable(knex, 'hosts', (table) => {
    table
      .integer('consumer_id')
      .unsigned()
      .notNullable()
      .primary()
      .references('consumers.id')
      .onDelete('CASCADE');
    table.string('kind', 8).notNullable();
    table.string('program', 100).notNullable();
    table.string('version', 100).notNullable();
    table.string('mode', 8).notNullable();
    table.bigInteger('entries');
    table.boolean('in_step').notNullable();
    table.string('last_error', 500);
    table.double('stopped').notNullable();
    table.double('observed').notNullable();
    table.bigInteger('seen_at').notNullable();
  });

  await createTable(
    knex,
    'stop_counts',
    (table) => {
      table.bigInteger('hour').notNullable();
      table.integer('consumer_id').notNullable();
      table.double('stopped').notNullable();
      table.double('observed').notNullable();
      table.primary(['hour', 'consumer_id']);
    },
    { clustered: true },
  );

  await createTable(
    knex,
    'stopped_addresses',
    (table) => {
      addressColumn(knex, table, 'ip_bin');
      table.integer('consumer_id').notNullable();
      table.double('stopped').notNullable();
      table.double('observed').notNullable();
      table.bigInteger('last_at').notNullable().index();
      table.primary(['ip_bin', 'consumer_id']);
    },
    { clustered: true },
  );
}
