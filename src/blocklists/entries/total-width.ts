// Caps what the manual blocks, and the allowlist, cover in all.
//
// Measuring a list reads all of it. So `coverage_bounds` keeps a figure that the list cannot exceed: each write adds its
// own width, and nothing is taken off. Only when that figure passes the cap is the list measured, and the figure reset.
import { conflict, forbidden } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import { type Cidr, parseCidr } from '../../ip/cidr.js';
import { type Coverage, CoverageMeter, MAX_COVERAGE } from '../../ip/coverage.js';
import { sortCidrs } from '../../list-reader/sort-cidrs.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type EntryKind, scanEntries } from './entry-table.js';

export interface Widening {
  actor: Actor;
  force: boolean | undefined;
  /** The field that a refusal names. */
  field: string;
  added: readonly Cidr[];
  /** The row whose value gives way to them. */
  replacedId?: number;
}

const UNITS = { addresses: 'IPv4 addresses', ipv6_networks: 'IPv6 /48 networks' } as const;
const FAMILIES = ['addresses', 'ipv6_networks'] as const;

/** Call it before the write, in its transaction. It throws if the list would grow past the cap. */
export async function admitWidening(tx: Transaction, kind: EntryKind, widening: Widening): Promise<void> {
  const { addresses, ipv6_networks } = await checkWidening(tx, kind, widening, tx.now);
  await tx.sql.insert('coverage_bounds', ['list', ...FAMILIES], [[kind.table, addresses, ipv6_networks]], {
    key: ['list'],
    replace: [...FAMILIES],
  });
}

/** The same check, which stores nothing. Answers the bound that would hold afterwards. */
export async function checkWidening(
  from: Queryable,
  kind: EntryKind,
  { actor, force, field, added, replacedId }: Widening,
  now: number,
): Promise<Coverage> {
  const own = await coverageOf(added);
  const stored = await from.sql.first<Coverage>(
    'SELECT addresses, ipv6_networks FROM coverage_bounds WHERE list = ?',
    [kind.table],
  );
  const mayForce = actor.kind === 'system' || actor.grants.rank === 'admin';
  if (stored) {
    const bound = {
      addresses: stored.addresses + own.addresses,
      ipv6_networks: stored.ipv6_networks + own.ipv6_networks,
    };
    const fits = FAMILIES.every((family) => own[family] === 0 || bound[family] <= MAX_COVERAGE[family]);
    if (fits || (force && mayForce)) return bound;
  }

  const { kept, replaced } = await liveCidrs(from, kind, replacedId, now);
  const after = await coverageOf(kept.concat(added));
  const over = FAMILIES.filter((family) => after[family] > MAX_COVERAGE[family]);
  if (over.length === 0 || (force && mayForce)) return after;
  // A list that was forced past the cap may still be changed in ways that do not widen it.
  const before = await coverageOf(kept.concat(replaced));
  const family = over.find((each) => after[each] > before[each]);
  if (family === undefined) return after;

  const [covered, cap] = [after, MAX_COVERAGE].map((coverage) => coverage[family].toLocaleString('en'));
  const cause = `would make ${kind.title} cover ${covered} ${UNITS[family]} in all, and the limit is ${cap}`;
  if (force) throw forbidden('forbidden', { force: `needs the admin role: it ${cause}` });
  throw conflict('too_wide', { [field]: `${cause}. An admin can force it` });
}

async function liveCidrs(
  from: Queryable,
  kind: EntryKind,
  replacedId: number | undefined,
  now: number,
): Promise<{ kept: Cidr[]; replaced: Cidr[] }> {
  const kept: Cidr[] = [];
  const replaced: Cidr[] = [];
  const slicer = new TimeSlicer();
  for await (const rows of scanEntries(from, kind)) {
    for (const { id, value, expires_at } of rows)
      if ((expires_at ?? Infinity) > now) (id === replacedId ? replaced : kept).push(parseCidr(value));
    await slicer.pauseIfDue();
  }
  return { kept, replaced };
}

async function coverageOf(cidrs: readonly Cidr[]): Promise<Coverage> {
  const meter = new CoverageMeter();
  const slicer = new TimeSlicer();
  for (const cidr of await sortCidrs(cidrs, slicer)) {
    meter.add(cidr);
    if (slicer.due()) await slicer.pause();
  }
  return meter.coverage;
}
