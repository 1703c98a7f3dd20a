import { SYSTEM } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import { SettingsError } from '../../platform/settings/env-file.js';
import { hashToken, kindOfToken } from './token-format.js';
import { insertToken, tokensWhere } from './token-table.js';
import { auditToken } from './tokens.js';

export interface BootstrapResult {
  stored: boolean;
  warning?: string;
}

/** Stores `UI_SERVICE_TOKEN`. Older service tokens stay valid, so that a front end can be switched without a gap. */
export async function bootstrapServiceToken(
  db: Database,
  token: string | undefined,
): Promise<BootstrapResult> {
  if (token === undefined)
    return { stored: false, warning: 'UI_SERVICE_TOKEN is empty; no service token was stored.' };
  if (kindOfToken(token) !== 'service') {
    throw new SettingsError(
      'UI_SERVICE_TOKEN must be 32 to 128 hex digits, or irdb_svc_ and 32 base32 characters. ' +
        'Make one with: openssl rand -hex 32',
    );
  }
  return db.transaction(async (tx) => {
    const existing = await tokensWhere(tx, { kind: 'service' });
    const same = existing.find((row) => row.token_hash === hashToken(token));
    if (same) {
      const warning = 'UI_SERVICE_TOKEN was revoked, and stays so. Make a new one with: openssl rand -hex 32';
      return { stored: false, warning: same.revoked_at === null ? undefined : warning };
    }
    const row = await insertToken(tx, token, {
      kind: 'service',
      maker_kind: 'system',
      name: 'UI_SERVICE_TOKEN',
    });
    await auditToken(tx, SYSTEM, 'token.created', row);
    const others = existing.filter((other) => other.revoked_at === null).map((other) => other.id);
    const warning =
      `Another service token exists (id ${others.join(', ')}) and is still valid. ` +
      'Once nothing uses it, revoke it with: irdb auth:revoke-token ID';
    return { stored: true, warning: others.length > 0 ? warning : undefined };
  });
}
