import type { Permission } from '../../../generated/access.js';
import { forbidden } from '../http/errors.js';
import type { Actor } from '../principal/principal.js';
import { may } from './input.js';

/** What a grant for one record may do to a field. The contract's introduction defines these. */
type Rule = 'any' | 'lower' | 'raise' | 'turn-off' | 'turn-on' | 'add-readable' | 'global';

interface Change<Patch> {
  /** The record as the API shows it. */
  before: NoInfer<Patch>;
  patch: Patch;
  /** The limit in force while a field is null, where that is not "no limit". */
  defaults?: Partial<Record<keyof Patch, number>>;
  /** Whether the actor may read the record of this name. */
  isReadable?: (name: unknown) => boolean;
}

const REFUSED: Record<Exclude<Rule, 'any'>, string> = {
  lower: 'raised',
  raise: 'lowered',
  'turn-off': 'turned on',
  'turn-on': 'turned off',
  'add-readable': 'given a record that you may not read',
  global: 'changed',
};

/** 403, unless the rules of `x-scoped-fields` allow every change, or the actor holds the permission globally. */
export function checkScopedFields<Patch extends object>(
  actor: Actor,
  permission: Permission,
  rules: Record<keyof NoInfer<Patch>, Rule>,
  change: Change<Patch>,
): void {
  const refusals: [string, string][] = [];
  for (const field in change.patch) {
    const rule: Rule = rules[field];
    if (rule === 'any' || allows(rule, field, change)) continue;
    refusals.push([field, `cannot be ${REFUSED[rule]} without ${permission} for all records`]);
  }
  // Asked last, since asking counts as a use of the global permission.
  if (refusals.length > 0 && !may(actor, permission))
    throw forbidden('forbidden', Object.fromEntries(refusals));
}

function allows<Patch>(rule: Exclude<Rule, 'any'>, field: keyof Patch, change: Change<Patch>): boolean {
  const before: unknown = change.before[field];
  const after: unknown = change.patch[field];
  if (after === undefined || after === before) return true;
  switch (rule) {
    case 'lower':
      return after !== null && Number(after) <= Number(before ?? change.defaults?.[field] ?? Infinity);
    case 'raise':
      return Number(after) > Number(before);
    case 'turn-off':
      return after === false;
    case 'turn-on':
      return after === true;
    case 'add-readable':
      return [after].flat().every((name) => [before].flat().includes(name) || change.isReadable?.(name));
    case 'global':
      return false;
  }
}
