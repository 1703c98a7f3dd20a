import type { Permission } from '../../../generated/access.js';

export const RANKS = ['none', 'viewer', 'operator', 'admin'] as const;
/** A built-in role. Each holds all that the one before it does. */
export type Rank = (typeof RANKS)[number];

export function isRank(name: string): name is Rank {
  return RANKS.some((rank) => rank === name);
}

export function atLeast(rank: Rank, needed: Rank): boolean {
  return RANKS.indexOf(rank) >= RANKS.indexOf(needed);
}

export function highestRank(ranks: Rank[]): Rank {
  return ranks.reduce((best, rank) => (atLeast(rank, best) ? rank : best), 'none');
}

/** How far a permission goes: everywhere, or to these records of the one type that it can be scoped to. */
export type Reach = 'global' | ReadonlySet<number>;

/** What a person, an admin token or an app may do. `permissions` includes those that come with the rank. */
export interface Grants {
  readonly rank: Rank;
  readonly permissions: ReadonlyMap<Permission, Reach>;
  /** Told of each permission that a request relies on, so that a token can be scoped down to those. */
  readonly noteUse?: (permission: Permission, recordId?: number) => void;
}

/** One permission, everywhere or for one record. */
export interface Grant {
  permission: Permission;
  recordId?: number;
}

export function grantsOf(rank: Rank, grants: Iterable<Grant>): Grants {
  const permissions = new Map<Permission, 'global' | Set<number>>();
  for (const { permission, recordId } of grants) {
    const reach = permissions.get(permission) ?? new Set();
    if (reach !== 'global')
      permissions.set(permission, recordId === undefined ? 'global' : reach.add(recordId));
  }
  return { rank, permissions };
}

export function eachGrant({ permissions }: Grants): Grant[] {
  return [...permissions].flatMap(([permission, reach]): Grant[] =>
    reach === 'global' ? [{ permission }] : [...reach].map((recordId) => ({ permission, recordId })),
  );
}

/** Like `holds`, for comparing grants: it does not count as a use. */
export function includes(grants: Grants, { permission, recordId }: Grant): boolean {
  const reach = grants.permissions.get(permission);
  return reach === 'global' || (recordId !== undefined && reach?.has(recordId) === true);
}

/** Whether the grants hold the permission globally or, if one is named, for that record. */
export function holds(grants: Grants, permission: Permission, recordId?: number): boolean {
  const held = includes(grants, { permission, recordId });
  if (held) grants.noteUse?.(permission, recordId);
  return held;
}

/** What both allow. Uses of the result are noted as uses of `one`. */
export function intersect(one: Grants, other: Grants): Grants {
  const permissions = new Map<Permission, Reach>();
  for (const [permission, reach] of one.permissions) {
    const shared = sharedReach(reach, other.permissions.get(permission));
    if (shared) permissions.set(permission, shared);
  }
  return { ...one, rank: atLeast(one.rank, other.rank) ? other.rank : one.rank, permissions };
}

function sharedReach(one: Reach, other: Reach | undefined): Reach | undefined {
  if (one === 'global' || other === undefined) return other;
  if (other === 'global') return one;
  const ids = [...one].filter((id) => other.has(id));
  return ids.length > 0 ? new Set(ids) : undefined;
}
