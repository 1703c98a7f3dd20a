import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Callout } from '../../components/parts.js';
import { relativeText } from '../../components/values.js';
import type { PageRequest } from '../../http/route.js';

export interface Concern {
  subject: string;
  href: string | false;
  text: string;
}

const SHOWN = 5;

/** The worst first: a firewall with an old list, then what feeds the lists. */
export function concernsOf(figures: Schemas['Dashboard'], { person, now }: PageRequest): Concern[] {
  return [
    ...figures.stale_consumers.map(({ consumer_id: id, name, last_pulled_at }) => ({
      subject: `Consumer ${name}`,
      href: person.can('consumers.read', id) && `/app/consumers/${id}`,
      text: `last pulled its list ${relativeText(last_pulled_at, now)}.`,
    })),
    ...figures.failing_jobs.map(({ name, error }) => ({
      subject: `Job ${name}`,
      href: person.can('jobs.read') && '/app/jobs',
      text: `failed: ${error}`,
    })),
    ...figures.failing_feeds.map(({ feed_id: id, name, error }) => ({
      subject: `Feed ${name}`,
      href: person.can('feeds.read', id) && `/app/feeds/${id}`,
      text: `was not updated: ${error}`,
    })),
    ...figures.silent_reporters.map(({ reporter_id: id, name, last_report_at }) => ({
      subject: `Reporter ${name}`,
      href: person.can('reporters.read', id) && `/app/reporters/${id}`,
      text: `last reported ${relativeText(last_report_at, now)}.`,
    })),
  ];
}

export function Attention({ concerns }: { concerns: Concern[] }): VNode | null {
  if (concerns.length === 0) return null;
  const list = (some: Concern[]): VNode => (
    <ul class="plain-list">
      {some.map(({ subject, href, text }) => (
        <li>
          <strong>{href ? <a href={href}>{subject}</a> : subject}</strong> {text}
        </li>
      ))}
    </ul>
  );
  return (
    <Callout tone="warn">
      {list(concerns.slice(0, SHOWN))}
      {concerns.length > SHOWN && (
        <details class="more">
          <summary>{concerns.length - SHOWN} more</summary>
          {list(concerns.slice(SHOWN))}
        </details>
      )}
    </Callout>
  );
}
