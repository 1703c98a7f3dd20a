import type { Knex } from 'knex';
import type { Queryable, Topic, Transaction } from '../../platform/database/transaction.js';
import { type AuditActor, type EventCategory, audit, beforeAndAfter } from '../audit/record.js';
import { conflict, invalid, notFound } from '../http/errors.js';
import { type Page, type PageQuery, paginate, whereGiven } from './paging.js';

/** A boolean column: written as a boolean, and read back as 0 or 1. */
export type Flag = boolean | number;

export interface StoredRow {
  id: number;
  created_at: number;
}

export interface NamedRecord {
  id: number;
  name: string;
}

export interface ResourceDefinition<Row, View> {
  table: string;
  /** Names it in audit rows: `reporter` gives `reporter.created`. */
  subject: string;
  category: EventCategory;
  /** The column that no two rows share. It is stored without surrounding spaces. */
  unique?: keyof Row & string;
  /** Announced at every change. */
  topic?: Topic;
  /** The fields that callers and audit rows may see. */
  present: (row: Row, from: Queryable) => View | Promise<View>;
}

export interface ListOptions<Row> {
  /** The records that the caller may see; undefined is all. */
  visible?: readonly number[];
  /** The values that the records must have. One that is undefined is left out. */
  match?: Partial<Row>;
  newestFirst?: boolean;
  filter?: (query: Knex.QueryBuilder) => void;
}

/** What every administered table does alike: paging, not-found, duplicate names, auditing, announcing. */
export class Resource<Row extends StoredRow, View extends object> {
  constructor(private readonly definition: ResourceDefinition<Row, View>) {}

  list(from: Queryable, paging: PageQuery | undefined, options: ListOptions<Row> = {}): Promise<Page<View>> {
    const query = from.knex(this.definition.table).orderBy('id', options.newestFirst ? 'desc' : 'asc');
    if (options.visible) query.whereIn('id', options.visible);
    whereGiven(query, options.match ?? {});
    options.filter?.(query);
    return paginate(query, paging, (row: Row) => this.present(from, row));
  }

  async all(from: Queryable): Promise<Row[]> {
    return (await from.knex(this.definition.table).orderBy('id')) as Row[];
  }

  /** Every record's id and name, sorted by name. For tables that have a `name` column. */
  names(from: Queryable): Promise<NamedRecord[]> {
    return from.knex<NamedRecord>(this.definition.table).orderBy('name').select('id', 'name');
  }

  async lookUp(from: Queryable, where: Partial<Row> | { id: number }): Promise<Row | undefined> {
    return (await from.knex(this.definition.table).where(where).first()) as Row | undefined;
  }

  /** The row, or 404. */
  async find(from: Queryable, id: number): Promise<Row> {
    const row = await this.lookUp(from, { id });
    if (!row) throw notFound();
    return row;
  }

  /** The row that a field of the input refers to, or 400. */
  async referredTo(from: Queryable, field: string, id: number): Promise<Row> {
    const row = await this.lookUp(from, { id });
    if (!row) throw invalid({ [field]: `there is no such ${this.definition.subject}` });
    return row;
  }

  async get(from: Queryable, id: number): Promise<View> {
    return this.present(from, await this.find(from, id));
  }

  async present(from: Queryable, row: Row): Promise<View> {
    return this.definition.present(row, from);
  }

  async create(tx: Transaction, actor: AuditActor, values: Omit<Row, keyof StoredRow>): Promise<View> {
    const checked = await this.withUniqueChecked(tx, values);
    const [id] = await tx.knex(this.definition.table).insert({ ...checked, created_at: tx.now });
    const view = await this.get(tx, id!);
    await this.record(tx, actor, 'created', id!, { after: view });
    return view;
  }

  /** Writes the changes that are not undefined. A request that changes nothing leaves no audit row. */
  async update(
    tx: Transaction,
    actor: AuditActor,
    row: Row,
    changes: Partial<Row>,
    verb = 'updated',
  ): Promise<View> {
    const before = await this.present(tx, row);
    const stored = new Map<string, unknown>(Object.entries(row));
    const differing = Object.entries(await this.withUniqueChecked(tx, changes, row.id)).filter(
      ([column, value]) =>
        value !== undefined && (typeof value === 'boolean' ? Number(value) : value) !== stored.get(column),
    );
    if (differing.length === 0) return before;
    await tx.knex(this.definition.table).where({ id: row.id }).update(Object.fromEntries(differing));
    const after = await this.get(tx, row.id);
    await this.record(tx, actor, verb, row.id, beforeAndAfter(before, after));
    return after;
  }

  async remove(tx: Transaction, actor: AuditActor, row: Row): Promise<void> {
    const before = await this.present(tx, row);
    await tx.knex(this.definition.table).where({ id: row.id }).delete();
    await this.record(tx, actor, 'deleted', row.id, { before });
  }

  /** Audits something that happened to a record, and announces it. */
  async record(tx: Transaction, actor: AuditActor, verb: string, id: number, details: object): Promise<void> {
    const { subject, category, topic } = this.definition;
    await audit(tx, actor, {
      category,
      action: `${subject}.${verb}`,
      subjectType: subject,
      subjectId: id,
      details,
    });
    if (topic) tx.announce(topic);
  }

  private async withUniqueChecked(
    tx: Transaction,
    values: object,
    ownId = 0,
  ): Promise<Record<string, unknown>> {
    const { table, unique } = this.definition;
    const fields: Record<string, unknown> = { ...values };
    const given = unique && fields[unique];
    if (unique === undefined || typeof given !== 'string') return fields;

    const name = given.trim();
    if (name === '') throw invalid({ [unique]: 'must not be blank' });
    if (/\p{Cc}/u.test(name)) throw invalid({ [unique]: 'must not hold control characters' });
    if (await tx.knex(table).where(unique, name).whereNot('id', ownId).first('id')) {
      throw conflict('duplicate', { [unique]: 'is already taken' });
    }
    return { ...fields, [unique]: name };
  }
}
