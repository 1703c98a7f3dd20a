import type { ComponentChildren, VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Badge, RowLink } from '../../components/parts.js';
import { useCan, usePageContext } from '../../components/page-context.js';
import type { Column } from '../../components/table.js';
import { When } from '../../components/values.js';
import type { PageRequest } from '../../http/route.js';

type Token = Schemas['Token'];

export function fingerprint({ prefix, last4 }: Token): string {
  return `${prefix}…${last4}`;
}

const hasExpired = ({ expires_at }: Token, now: number): boolean =>
  expires_at !== null && Date.parse(expires_at) <= now;

export const isWorking = (token: Token, now: number): boolean => !token.revoked_at && !hasExpired(token, now);

export function TokenStatus({ token }: { token: Token }): VNode {
  if (isWorking(token, usePageContext().now)) return <Badge tone="good">Valid</Badge>;
  return <Badge>{token.revoked_at ? 'Revoked' : 'Expired'}</Badge>;
}

export function TokenMaker({ token: { maker_kind, maker_token_id, user_id } }: { token: Token }): VNode {
  const can = useCan();
  switch (maker_kind) {
    case 'admin-token':
      return <a href={`/app/tokens/${maker_token_id}`}>Token {maker_token_id}</a>;
    case 'user':
      return can('users.read') ? <a href={`/app/users/${user_id}`}>User {user_id}</a> : <>User {user_id}</>;
    case 'system':
      return <>The host</>;
    case 'unknown':
      return <span class="muted">Unknown</span>;
  }
}

interface Options {
  /** Where to come back to after revoking. Without it the rows have no button. */
  back?: string;
  owner?: (token: Token) => ComponentChildren;
}

export function tokenColumns(
  { person, now }: PageRequest,
  { back, owner }: Options,
): (Column<Token> | false | undefined)[] {
  return [
    {
      title: 'Token',
      cell: (token) => (
        <>
          <a class="mono address" href={`/app/tokens/${token.id}`}>
            {fingerprint(token)}
          </a>
          <p class="hint">{token.name}</p>
        </>
      ),
    },
    owner && { title: 'For', cell: owner },
    { title: 'Status', cell: (token) => <TokenStatus token={token} /> },
    { title: 'Last used', cell: ({ last_used_at }) => <When time={last_used_at} /> },
    { title: 'Expires', cell: ({ expires_at }) => <When time={expires_at} /> },
    { title: 'Made by', cell: (token) => <TokenMaker token={token} /> },
    { title: 'Created', cell: ({ created_at }) => <When time={created_at} /> },
    back !== undefined &&
      person.can('auth.key.revoke') && {
        cell: (token) =>
          isWorking(token, now) && (
            <RowLink
              href={`/app/tokens/${token.id}/revoke?return_to=${encodeURIComponent(back)}`}
              label="Revoke"
              of={fingerprint(token)}
            />
          ),
      },
  ];
}
