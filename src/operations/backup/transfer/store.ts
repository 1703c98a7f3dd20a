import type { Value } from '../../../platform/database/sql.js';

export type Row = Value[];

/** A database as a whole, on a connection of its own. Nothing here knows a table by name. */
export interface Store {
  /** Every table but the `INTERNAL_TABLES`, such as the record of migrations. */
  tables(): Promise<string[]>;
  /** The columns that can be written, which leaves out generated ones. */
  columns(table: string): Promise<string[]>;
  migrations(): Promise<string[]>;
  count(table: string): Promise<number>;
  /** Every row, one at a time and in no stated order, without holding the table in memory. */
  rows(table: string, columns: string[]): Iterable<Row> | AsyncIterable<Row>;
  /** The last id that each self-numbering table gave out. The row may since have been deleted. */
  lastIds(): Promise<Map<string, number>>;
  /** From here on, reads see the database as it is now, whatever others write. */
  beginSnapshot(): Promise<void>;

  /** Builds the tables of these migrations in an empty database, and removes the rows that they seed. */
  create(migrations: string[]): Promise<void>;
  insert(table: string, columns: string[], rows: Row[]): Promise<void>;
  /** Ends the loading that `create` began. */
  commit(lastIds: Map<string, number>): Promise<void>;
  close(): Promise<void>;
}

/** Exists for a moment, while privileges are tried. */
export const TRIAL_TABLE = 'privilege_trial';
export const INTERNAL_TABLES = /^(knex_migrations(_lock)?|unfinished_copy|privilege_trial|sqlite_.*)$/;

/** Both engines read backticks. */
export function quoted(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}
