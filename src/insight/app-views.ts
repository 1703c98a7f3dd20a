import type { Actor } from '../api/principal/principal.js';
import { type RecordFilter, recordFilterOf } from '../api/principal/record-filter.js';
import type { Schemas } from '../platform/schemas.js';

const RECORD_TYPES: Partial<Record<Schemas['AttentionItem']['subject_type'], Parameters<RecordFilter>[0]>> = {
  reporter: 'reporters',
  consumer: 'consumers',
  feed: 'feeds',
  policy: 'policies',
};

export function narrowDashboard(figures: Schemas['Dashboard'], actor: Actor): Schemas['Dashboard'] {
  if (actor.kind !== 'app') return figures;
  const maySee = recordFilterOf(actor);
  return {
    ...figures,
    list_sizes: figures.list_sizes.filter(({ policy_id }) => maySee('policies', policy_id)),
    top_reporters: figures.top_reporters.filter(({ reporter_id }) => maySee('reporters', reporter_id)),
    silent_reporters: figures.silent_reporters.filter(({ reporter_id }) => maySee('reporters', reporter_id)),
    stale_consumers: figures.stale_consumers.filter(({ consumer_id }) => maySee('consumers', consumer_id)),
    failing_feeds: figures.failing_feeds.filter(({ feed_id }) => maySee('feeds', feed_id)),
    failing_jobs: [],
    attention: figures.attention.filter(({ subject_type, subject_id }) => {
      const type = RECORD_TYPES[subject_type];
      return type !== undefined && maySee(type, subject_id!);
    }),
  };
}

/** The reason stays, or the verdict would make no sense; only the feed goes unnamed. */
export function narrowReason(reason: Schemas['Reason'], maySee: RecordFilter): Schemas['Reason'] {
  const { type, effect, value, id } = reason;
  if (type !== 'feed' || maySee('feeds', id!)) return reason;
  return {
    type,
    effect,
    value,
    message: `${effect === 'blocks' ? 'A block' : 'An allow'} feed holds ${value}.`,
  };
}
