import { conflict, invalid } from '../../api/http/errors.js';
import { isRank } from '../../api/principal/grants.js';
import type { Role } from './role-table.js';

/** Leaves room for a suffix in the 64 characters of an id. */
const MAX_SLUG_LENGTH = 56;

const folded = (name: string): string => name.normalize('NFKC').toLowerCase();

/** The name as it is stored. Two that differ only in case count as one, so that no role passes for another. */
export function checkedName(given: string, others: readonly Role[]): string {
  const name = given.trim();
  if (name === '') throw invalid({ name: 'must not be blank' });
  if (/\p{Cc}/u.test(name)) throw invalid({ name: 'must not hold control characters' });
  if (others.some((other) => folded(other.name) === folded(name))) {
    throw conflict('duplicate', { name: 'is already taken' });
  }
  return name;
}

/** A slug of the name, numbered if a role with another name has it. */
export function newRoleId(name: string, others: readonly Role[]): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const slug =
    letters
      .replace(/[^a-z0-9_]+/g, '-')
      .slice(0, MAX_SLUG_LENGTH)
      .replace(/^-|-$/g, '') || 'role';
  const taken = new Set(others.map(({ id }) => id));
  let id = slug;
  for (let count = 2; taken.has(id) || isRank(id); count++) id = `${slug}-${count}`;
  return id;
}
