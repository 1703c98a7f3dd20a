import type { VNode } from 'preact';
import type { Schemas } from '../../../platform/schemas.js';
import { Callout, type Tone } from '../../components/parts.js';
import type { PageRequest } from '../../http/route.js';
import type { Person } from '../../person.js';

export interface Concern {
  subject: string;
  href: string | false;
  text: string;
  isSuggestion?: boolean;
}

const SHOWN = 5;

export function concernsOf({ attention }: Schemas['Dashboard'], { person }: PageRequest): Concern[] {
  return attention.map((item) => ({
    ...subjectOf(item, person),
    text: item.message,
    isSuggestion: item.level === 'suggestion',
  }));
}

function subjectOf(item: Schemas['AttentionItem'], person: Person): Pick<Concern, 'subject' | 'href'> {
  const { subject_type: type, name } = item;
  const id = item.subject_id ?? undefined;
  switch (type) {
    case 'server':
      return { subject: `The ${name}`, href: false };
    case 'job':
      return { subject: `Job ${name}`, href: person.can('jobs.read') && '/app/jobs' };
    case 'allowlist_entry':
      return { subject: `Host name ${name}`, href: person.can('allowlist.write') && `/app/allowlist/${id}` };
    case 'policy':
      return { subject: `Policy ${name}`, href: person.can('policies.read', id) && `/app/policies/${id}` };
    default:
      return {
        subject: `${type.charAt(0).toUpperCase()}${type.slice(1)} ${name}`,
        href: person.can(`${type}s.read`, id) && `/app/${type}s/${id}`,
      };
  }
}

export function Attention({ concerns }: { concerns: Concern[] }): VNode {
  return (
    <>
      <Concerns tone="warn" concerns={concerns.filter(({ isSuggestion }) => !isSuggestion)} />
      <Concerns tone="info" concerns={concerns.filter(({ isSuggestion }) => isSuggestion)} />
    </>
  );
}

function Concerns({ tone, concerns }: { tone: Tone; concerns: Concern[] }): VNode | null {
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
    <Callout tone={tone}>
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
