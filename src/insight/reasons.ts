import {
  ALLOWLIST,
  type EntryKind,
  MANUAL_BLOCKS,
  entriesWithValues,
} from '../blocklists/entries/entry-table.js';
import type { BlockSource, Exclusion } from '../blocklists/live/list-sources.js';
import type { ScoreLayer } from '../blocklists/live/score-layer.js';
import { type Cidr, formatCidr, isHost } from '../ip/cidr.js';
import type { Queryable } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatOptionalTime } from '../platform/time/clock.js';
import { type Tally, quorumUntil } from '../reputation/scores/tally.js';

type Reason = Schemas['Reason'];

export interface Evidence {
  from: Queryable;
  host: Cidr;
  now: number;
  /** The exact score, with its tally, of everything in a host or an IPv6 prefix. */
  scoreIn(layer: ScoreLayer, cidr: Cidr): Promise<{ score: number; tally: Tally } | undefined>;
}

/** What one source of a list has to say about the host. Whether it applies is read from its layer. */
export async function reasonsFrom(
  source: BlockSource | Exclusion,
  blocks: boolean,
  evidence: Evidence,
): Promise<Reason[]> {
  if (source.kind === 'score') return scoreReasons(source.layer, source.slug, evidence);
  const effect = blocks ? 'blocks' : 'allows';
  const values = source.layer.map.covers(evidence.host).map(({ cidr }) => formatCidr(cidr));
  if (values.length === 0) return [];
  switch (source.kind) {
    case 'manual':
      return entryReasons(MANUAL_BLOCKS, values, evidence);
    case 'allowlist':
      return entryReasons(ALLOWLIST, values, evidence);
    case 'feed': {
      const { id, name: feed } = source.feed;
      const says = `The ${blocks ? 'block' : 'allow'} feed "${feed}" holds`;
      return values.map((value) => ({ type: 'feed', effect, message: `${says} ${value}.`, value, id, feed }));
    }
    case 'special': {
      const rule = source.always ? 'is never listed' : 'this policy leaves out, as include_private is off';
      return values.map((value) => ({
        type: 'special',
        effect,
        message: `${value} is a special range that ${rule}.`,
        value,
      }));
    }
  }
}

async function entryReasons(list: EntryKind, values: string[], { from, now }: Evidence): Promise<Reason[]> {
  const rows = await entriesWithValues(from, list, values);
  const kind =
    list === ALLOWLIST
      ? ({ type: 'allowlist', effect: 'allows', says: 'is on the allowlist' } as const)
      : ({ type: 'manual', effect: 'blocks', says: 'is blocked by hand' } as const);
  return rows
    .sort((a, b) => a.id - b.id)
    .filter(({ expires_at }) => (expires_at ?? Infinity) > now)
    .map(({ id, value, hostname, reason, expires_at }) => ({
      type: kind.type,
      effect: kind.effect,
      message: `${value} ${kind.says}${hostname ? ` as ${hostname}` : ''}${reason ? `: ${reason}` : '.'}`,
      value,
      until: formatOptionalTime(expires_at),
      id,
      reason,
      hostname: hostname ?? undefined,
    }));
}

async function scoreReasons(layer: ScoreLayer, category: string, evidence: Evidence): Promise<Reason[]> {
  const cidr = layer.groupOf(evidence.host);
  const until = layer.map.get(cidr);
  const { score = 0, tally } = (await evidence.scoreIn(layer, cidr)) ?? {};
  if (!tally && until === undefined) return [];

  const { threshold, minReporters } = layer.rule;
  const reporters = (tally?.reporters ?? []).filter(
    (latest) => quorumUntil([latest], layer.category.decay, 1) > evidence.now,
  ).length;
  const value = formatCidr(cidr);
  const facts = { value, category, score, threshold, reporters, min_reporters: minReporters };
  const says = `The ${category} score${isHost(cidr) ? '' : ` of ${value}`} is ${Number(score.toPrecision(4))}`;
  if (until !== undefined) {
    const message = `${says}, which reaches the threshold of ${threshold}.`;
    return [{ type: 'score', effect: 'blocks', message, ...facts, until: formatOptionalTime(until) }];
  }
  if (score >= threshold && reporters < minReporters) {
    const message = `${says}, but only ${reporters} of the ${minReporters} reporters that the quorum needs have reported it.`;
    return [{ type: 'quorum', effect: 'none', message, ...facts }];
  }
  return [
    { type: 'score', effect: 'none', message: `${says}, below the threshold of ${threshold}.`, ...facts },
  ];
}
