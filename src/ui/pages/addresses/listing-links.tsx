import type { VNode } from 'preact';
import { Icon } from '../../components/icons.js';
import { useCan } from '../../components/page-context.js';
import { ButtonLink } from '../../components/parts.js';
import { addressPath } from '../../components/values.js';

/** Offers to block or allow an address or a CIDR, and to come back to it. */
export function ListingLinks({ value }: { value: string }): VNode {
  const can = useCan();
  const query = new URLSearchParams({ value, return_to: addressPath(value) });
  return (
    <>
      {can('manual_blocks.write') && (
        <ButtonLink href={`/app/manual-blocks/new?${query}`}>
          <Icon name="block" />
          Block
        </ButtonLink>
      )}
      {can('allowlist.write') && (
        <ButtonLink href={`/app/allowlist/new?${query}`}>
          <Icon name="allow" />
          Allow
        </ButtonLink>
      )}
    </>
  );
}
