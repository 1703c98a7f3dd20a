import type { TokenView } from '../access/tokens/tokens.js';
import { formatTable } from './table.js';

function makerOf({ maker_kind, maker_token_id, user_id }: TokenView<string>): string {
  const words = {
    'admin-token': `token ${maker_token_id}`,
    user: `user ${user_id}`,
    system: 'host',
    unknown: 'unknown',
  };
  return words[maker_kind];
}

export function formatTokens(tokens: readonly TokenView<string>[]): string {
  const rows = tokens.map((token) => [
    token.id,
    token.kind,
    `${token.prefix}…${token.last4}`,
    token.name,
    token.role ?? token.reporter_id ?? token.consumer_id,
    makerOf(token),
    token.last_used_at,
    token.expires_at,
    token.revoked_at,
  ]);
  return formatTable(
    ['ID', 'KIND', 'TOKEN', 'NAME', 'ROLE OR OWNER', 'MADE BY', 'LAST USED', 'EXPIRES', 'REVOKED'],
    rows,
  );
}
