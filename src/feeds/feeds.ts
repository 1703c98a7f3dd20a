import { SCOPED_FIELDS } from '../../generated/access.js';
import { requireGlobal } from '../api/admin/input.js';
import { type NameQuery, type Page, paginate, whereGiven } from '../api/admin/paging.js';
import type { StoredRow } from '../api/admin/resource.js';
import { checkScopedFields } from '../api/admin/scoped-fields.js';
import { inUse, invalid } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import { policiesWhere } from '../blocklists/policy-table.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { MASK, maskUrl } from '../platform/mask-url.js';
import type { Schemas } from '../platform/schemas.js';
import { DEFAULT_CAPS } from './feed-size.js';
import { dropOneSidedCopy, forgetSource, reschedule } from './feed-state.js';
import {
  type Feed,
  type FeedRow,
  SOURCE_COLUMNS,
  feedTable,
  presentFeed,
  requireControl,
} from './feed-table.js';
import { type AddressCheck, whyRefused } from './feed-url.js';

const BLANK_FEED: Omit<FeedRow, keyof StoredRow> = {
  name: '',
  description: '',
  action: 'block',
  url: null,
  interval_seconds: 3600,
  is_active: true,
  column_hint: null,
  field_hint: null,
  ...DEFAULT_CAPS,
  copy: null,
  held_copy: null,
  revision: 0,
  failures: 0,
  last_error: null,
  last_refresh_at: null,
  last_success_at: null,
  last_changed_at: null,
  next_refresh_at: 0,
};

/** The feeds' own records. Their entries are the business of `FeedCopies`. */
export class Feeds {
  constructor(
    private readonly db: Database,
    private readonly admits: AddressCheck,
  ) {}

  list({ name, ...paging }: NameQuery, visible?: readonly number[]): Promise<Page<Feed>> {
    const query = whereGiven(this.db.knex('feeds').orderBy('id'), { name });
    return paginate(visible ? query.whereIn('id', visible) : query, paging, presentFeed);
  }

  async get(id: number): Promise<Feed> {
    return presentFeed(await feedTable.find(this.db, id));
  }

  create(actor: Actor, input: Schemas['FeedInput']): Promise<Feed> {
    requireGlobal(actor, 'feeds.write');
    return this.db.transaction(async (tx) => {
      const values = { ...BLANK_FEED, ...this.columnsOf(input, null), next_refresh_at: tx.now };
      const { id } = await feedTable.create(tx, actor, values);
      return presentFeed(await feedTable.find(tx, id));
    });
  }

  update(actor: Actor, id: number, patch: Schemas['FeedPatch']): Promise<Feed> {
    return this.db.transaction(async (tx) => {
      const row = await feedTable.find(tx, id);
      checkScopedFields(actor, 'feeds.write', SCOPED_FIELDS.updateFeed, { before: presentFeed(row), patch });
      const changes = this.columnsOf(patch, row.url);
      const next = { ...row, ...changes };
      const newSource = SOURCE_COLUMNS.some((column) => next[column] !== row[column]);
      if (newSource || Boolean(next.is_active) !== Boolean(row.is_active)) requireControl(actor, row);
      if (next.action !== row.action) await refuseIfInUse(tx, actor, id);

      await feedTable.update(tx, actor, row, changes);
      if (newSource)
        await forgetSource(tx, next.action === row.action ? next : await dropOneSidedCopy(tx, next));
      else if (next.interval_seconds !== row.interval_seconds) await reschedule(tx, next);
      return presentFeed(await feedTable.find(tx, id));
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await feedTable.find(tx, id);
      requireControl(actor, row);
      await refuseIfInUse(tx, actor, id);
      await feedTable.remove(tx, actor, row);
    });
  }

  private columnsOf(
    { url, column, field, ...plain }: Schemas['FeedPatch'],
    storedUrl: string | null,
  ): Partial<FeedRow> {
    return {
      ...plain,
      ...(url !== undefined && { url: this.readUrl(url, storedUrl) }),
      ...(column !== undefined && { column_hint: column?.trim() || null }),
      ...(field !== undefined && { field_hint: field?.trim() || null }),
    };
  }

  private readUrl(given: string | null, stored: string | null): string | null {
    const text = given?.trim();
    if (!text) return null;
    if (stored !== null && text === maskUrl(stored).masked) return stored;
    if (text.includes(MASK)) throw invalid({ url: `holds ${MASK}: to change a URL, give its secrets again` });
    const url = URL.parse(text);
    if (!url) throw invalid({ url: 'must be a URL such as https://example.org/list.txt' });
    const refusal = whyRefused(url, this.admits);
    if (refusal) throw invalid({ url: refusal });
    url.hash = '';
    return url.href;
  }
}

async function refuseIfInUse(tx: Transaction, actor: Actor, id: number): Promise<void> {
  const names = await policiesWhere(tx, actor, ({ feedIds }) => feedIds.includes(id));
  if (names.length > 0) throw inUse(`these policies include the feed: ${names.join(', ')}`);
}
