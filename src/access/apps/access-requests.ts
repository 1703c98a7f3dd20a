import { randomBytes } from 'node:crypto';
import { invalid, notFound } from '../../api/http/errors.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, MINUTE, formatOptionalTime } from '../../platform/time/clock.js';
import { webUrl } from '../oauth/redirect-urls.js';
import type { ScopedTables } from '../scoped-tables.js';
import { uiUrl } from '../ui-url.js';
import type { JwtVerifier } from './jwt-verifier.js';
import { withNames } from './records.js';
import { type RequestRow, approvedOf, findRequest, insertDraft, statusOf } from './request-table.js';

const DRAFT_MS = 10 * MINUTE;

/** The app's side of an access request. Anybody can make one, so nothing here tells which records exist. */
export class AccessRequests {
  constructor(
    private readonly deps: {
      db: Database;
      clock: Clock;
      settings: Settings;
      jwts: JwtVerifier;
      tables: ScopedTables;
    },
  ) {}

  async create(input: Schemas['AccessRequestInput']): Promise<Schemas['AccessRequest']> {
    const { db, jwts } = this.deps;
    jwts.require();
    if (input.redirect_url !== undefined && !webUrl(input.redirect_url)) {
      throw invalid({ redirect_url: 'must be an http or https URL, without a user or a password' });
    }
    const public_id = randomBytes(16).toString('hex');
    const row = await db.transaction(async (tx) => {
      await insertDraft(tx, {
        public_id,
        client_id: input.app_client_id,
        requested_role: input.requested_role,
        requested: JSON.stringify(input.requested ?? {}),
        redirect_url: input.redirect_url ?? null,
        expires_at: tx.now + DRAFT_MS,
      });
      return findRequest(tx, public_id);
    });
    return this.present(row);
  }

  async poll(id: string, clientId: string): Promise<Schemas['AccessRequest']> {
    this.deps.jwts.require();
    const row = await findRequest(this.deps.db, id);
    if (row.client_id !== clientId) throw notFound();
    return this.present(row);
  }

  private async present(row: RequestRow): Promise<Schemas['AccessRequest']> {
    const { db, clock, settings, tables } = this.deps;
    return {
      id: row.public_id,
      status: statusOf(row, clock.now()),
      review_url: uiUrl(settings, `/app/access-requests/${row.public_id}`),
      expires_at: formatOptionalTime(row.status === 'draft' ? row.expires_at : null),
      ...(row.status === 'approved' && {
        role: row.role!,
        approved: await withNames(db, tables, approvedOf(row)),
      }),
    };
  }
}
