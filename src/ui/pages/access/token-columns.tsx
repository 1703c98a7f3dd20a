import type { ComponentChildren } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Badge, RowLink } from '../../components/parts.js';
import type { Column } from '../../components/table.js';
import { When } from '../../components/values.js';
import type { PageRequest } from '../../http/route.js';

type Token = Schemas['Token'];

export function fingerprint({ prefix, last4 }: Token): string {
  return `${prefix}…${last4}`;
}

interface Options {
  /** Where to come back to after revoking. */
  back: string;
  owner?: (token: Token) => ComponentChildren;
}

export function tokenColumns(
  { person, now }: PageRequest,
  { back, owner }: Options,
): (Column<Token> | false | undefined)[] {
  const hasExpired = ({ expires_at }: Token): boolean => expires_at !== null && Date.parse(expires_at) <= now;
  return [
    {
      title: 'Token',
      cell: (token) => (
        <>
          <span class="mono address">{fingerprint(token)}</span>
          <p class="hint">{token.name}</p>
        </>
      ),
    },
    owner && { title: 'For', cell: owner },
    {
      title: 'Status',
      cell: (token) =>
        token.revoked_at ? (
          <Badge>Revoked</Badge>
        ) : hasExpired(token) ? (
          <Badge>Expired</Badge>
        ) : (
          <Badge tone="good">Valid</Badge>
        ),
    },
    { title: 'Last used', cell: ({ last_used_at }) => <When time={last_used_at} /> },
    { title: 'Expires', cell: ({ expires_at }) => <When time={expires_at} /> },
    { title: 'Created', cell: ({ created_at }) => <When time={created_at} /> },
    person.can('auth.key.revoke') && {
      cell: (token) =>
        !token.revoked_at &&
        !hasExpired(token) && (
          <RowLink
            href={`/app/tokens/${token.id}/revoke?return_to=${encodeURIComponent(back)}`}
            label="Revoke"
            of={fingerprint(token)}
          />
        ),
    },
  ];
}
