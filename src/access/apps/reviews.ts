import { conflict, forbidden, invalid } from '../../api/http/errors.js';
import { atLeast } from '../../api/principal/grants.js';
import type { UserPrincipal } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Clock } from '../../platform/time/clock.js';
import { withQuery } from '../oauth/redirect-urls.js';
import type { ScopedTables } from '../scoped-tables.js';
import { lookUpUser } from '../users/user-table.js';
import { presentApp } from './apps.js';
import { RECORD_TYPES, choicesFor } from './records.js';
import {
  type Approved,
  type RequestRow,
  auditApp,
  endApproval,
  findApproval,
  findRequest,
  requestedOf,
  statusOf,
  storeDecision,
} from './request-table.js';

const ROLES = ['viewer', 'operator'] as const;

const alreadyDecided = (): Error => conflict('already_decided', { id: 'this request is already decided' });

/** The person's side of an access request. */
export class Reviews {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly tables: ScopedTables,
  ) {}

  async review(person: UserPrincipal, id: string): Promise<Schemas['AccessReview']> {
    const { db } = this;
    const row = await findRequest(db, id);
    if ((row.user_id ?? person.userId) !== person.userId) throw alreadyDecided();
    const status = statusOf(row, this.clock.now());
    const requested = requestedOf(row);
    const roles = ROLES.filter(
      (role) => atLeast(row.requested_role, role) && atLeast(person.grants.rank, role),
    );
    return {
      status,
      app_client_id: row.client_id,
      requested_role: row.requested_role,
      requested,
      return_url: row.redirect_url && withQuery(row.redirect_url, { id, status }),
      replaces: (await findApproval(db, { user_id: person.userId, client_id: row.client_id })) !== undefined,
      roles: (await isLocal(db, person)) ? [] : roles,
      choices: await choicesFor(db, this.tables, requested, person.grants),
    };
  }

  approve(person: UserPrincipal, id: string, input: Schemas['AccessApproval']): Promise<Schemas['App']> {
    return this.db.transaction(async (tx) => {
      const row = await findDraft(tx, id);
      const { role } = input;
      if (await isLocal(tx, person)) {
        throw forbidden('forbidden', {
          user: 'the provider has no JWT for a local user; sign in through it',
        });
      }
      if (!atLeast(row.requested_role, role)) throw invalid({ role: 'is more than the app asked for' });
      if (!atLeast(person.grants.rank, role)) throw forbidden('forbidden', { role: 'is more than your own' });
      const approved = checkRecords(
        input,
        await choicesFor(tx, this.tables, requestedOf(row), person.grants),
      );

      const earlier = await findApproval(tx, { user_id: person.userId, client_id: row.client_id });
      if (earlier) await endApproval(tx, person, earlier, 'replaced');
      await storeDecision(tx, row.id, person.userId, {
        status: 'approved',
        role,
        approved: JSON.stringify(approved),
        expires_at: null,
      });
      await auditApp(tx, person, row, 'approved', { role, ...approved });
      return presentApp(tx, this.tables, await findRequest(tx, id));
    });
  }

  deny(person: UserPrincipal, id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await findDraft(tx, id);
      await storeDecision(tx, row.id, person.userId, { status: 'denied' });
      await auditApp(tx, person, row, 'denied');
    });
  }
}

async function isLocal(from: Queryable, { userId }: UserPrincipal): Promise<boolean> {
  return Boolean((await lookUpUser(from, userId))?.is_local);
}

async function findDraft(tx: Transaction, id: string): Promise<RequestRow> {
  const row = await findRequest(tx, id);
  const status = statusOf(row, tx.now);
  if (status === 'expired') throw conflict('expired', { id: 'this request is over 10 minutes old' });
  if (status !== 'draft') throw alreadyDecided();
  return row;
}

function checkRecords(input: Schemas['AccessApproval'], choices: Schemas['AppRecords']): Approved {
  const lists = [...new Set(input.lists)];
  if (lists.length > 0 && input.role !== 'operator') {
    throw invalid({ lists: 'only an operator can change a list' });
  }
  const spare = lists.find((list) => !choices.lists.includes(list));
  if (spare) throw invalid({ lists: `the app did not ask for ${spare}` });

  const approved: Approved = { policies: [], reporters: [], consumers: [], feeds: [], lists };
  for (const type of RECORD_TYPES) {
    approved[type] = [...new Set(input[type])];
    const offered = new Set(choices[type].map(({ id }) => id));
    const other = approved[type].find((id) => !offered.has(id));
    if (other !== undefined)
      throw invalid({ [type]: `${other} was not asked for, or is not one that you can see` });
  }
  return approved;
}
