/** Manual blocks and the allowlist share their pages. This holds the paths and the wording that differ. */
export interface EntryKind {
  parent: { path: string; label: string };
  api: '/api/v1/admin/manual-blocks' | '/api/v1/admin/allowlist';
  resource: 'manual_blocks' | 'allowlist';
  verb: 'Block' | 'Allow';
  done: string;
  lead: string;
  empty: { title: string; text: string };
  whenRemoved: string;
}

export const ENTRY_KINDS: readonly EntryKind[] = [
  {
    parent: { path: '/app/manual-blocks', label: 'Manual blocks' },
    api: '/api/v1/admin/manual-blocks',
    resource: 'manual_blocks',
    verb: 'Block',
    done: 'Blocked',
    lead: 'Listed whatever their score, under every policy that includes manual blocks.',
    empty: {
      title: 'Nothing is blocked by hand',
      text: 'Block one address or network, or import the ban list that you have.',
    },
    whenRemoved: 'It leaves the lists, unless its score or a feed holds it there.',
  },
  {
    parent: { path: '/app/allowlist', label: 'Allowlist' },
    api: '/api/v1/admin/allowlist',
    resource: 'allowlist',
    verb: 'Allow',
    done: 'Allowed',
    lead: 'Never listed, under any policy, even inside a wider block.',
    empty: {
      title: 'The allowlist is empty',
      text: 'Add your office, your monitoring and your own servers, so that no report can lock you out.',
    },
    whenRemoved: 'It can be blocked again, at once if a score, a manual block or a feed covers it.',
  },
];
