import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icons.js';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

interface Children {
  children?: ComponentChildren;
}

interface HeaderProps extends Children {
  title: ComponentChildren;
  lead?: ComponentChildren;
  badge?: ComponentChildren;
  parent?: { path: string; label: string };
}

/** The top of a page. Its children are the page's actions. */
export function PageHeader({ title, lead, badge, parent, children }: HeaderProps): VNode {
  return (
    <div class="page-header">
      <div>
        {parent && (
          <a class="parent" href={parent.path}>
            {parent.label}
          </a>
        )}
        <div class="title">
          <h1>{title}</h1>
          {badge}
        </div>
        {lead && <p class="lead">{lead}</p>}
      </div>
      <div class="actions">{children}</div>
    </div>
  );
}

interface CardProps extends Children {
  title?: string;
  lead?: ComponentChildren;
  aside?: ComponentChildren;
  narrow?: boolean;
}

export function Card({ title, lead, aside, narrow, children }: CardProps): VNode {
  return (
    <section class={narrow ? 'card stack narrow' : 'card stack'}>
      {title && (
        <div class="card-header">
          <div>
            <h2>{title}</h2>
            {lead && <p class="muted">{lead}</p>}
          </div>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}

const TONE_ICONS = { good: 'allow', warn: 'alert', bad: 'alert', info: 'info', plain: 'info' } as const;

export function Callout({ tone, children }: Children & { tone: Tone }): VNode {
  return (
    <div class={`callout ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={TONE_ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function Badge({ tone = 'plain', children }: Children & { tone?: Tone }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Empty({ icon, title, children }: Children & { icon: IconName; title: string }): VNode {
  return (
    <div class="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function AddLink({ href, children }: Children & { href: string }): VNode {
  return (
    <a class="button primary" href={href}>
      <Icon name="plus" />
      {children}
    </a>
  );
}

/** Labelled values. One that is undefined or false is left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  const shown = Object.entries(facts).filter(([, value]) => value != null && value !== false);
  return (
    <dl class="facts">
      {shown.map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Text to copy. The copy button appears only where the page's script runs. */
export function Copyable({ label, text }: { label: string; text: string }): VNode {
  return (
    <figure class="copyable">
      <figcaption>
        <span>{label}</span>
        <button type="button" class="small" data-copy hidden>
          Copy
        </button>
      </figcaption>
      <pre tabindex={0}>{text}</pre>
    </figure>
  );
}

export function ButtonLink({ href, children }: Children & { href: string }): VNode {
  return (
    <a class="button" href={href}>
      {children}
    </a>
  );
}

/** Links to a confirmation page. Following it deletes nothing. */
export function DeleteLink({ href, children = 'Delete' }: Children & { href: string }): VNode {
  return (
    <a class="button danger" href={href}>
      {children}
    </a>
  );
}

/** An action in a row of a table. `of` names the row for screen readers. */
export function RowLink({ href, label, of }: { href: string; label: string; of: string }): VNode {
  return (
    <a class="button small" href={href} aria-label={`${label} ${of}`}>
      {label}
    </a>
  );
}

export function Badges({ labels, none = 'None' }: { labels: readonly string[]; none?: string }): VNode {
  if (labels.length === 0) return <span class="muted">{none}</span>;
  return (
    <span class="badges">
      {labels.map((label) => (
        <Badge>{label}</Badge>
      ))}
    </span>
  );
}

/** Free-form JSON, such as a report's metadata or an audit row's details. A long value is collapsed. */
export function Data({ value }: { value: object | null }): VNode | null {
  const text = JSON.stringify(value ?? {});
  if (text === '{}') return null;
  if (text.length <= 60) return <pre class="data">{text}</pre>;
  return (
    <details>
      <summary>Show</summary>
      <pre class="data">{JSON.stringify(value, null, 2)}</pre>
    </details>
  );
}

/** A row of large numbers. */
export function Figures({ figures }: { figures: { label: string; value: string; note?: string }[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(({ label, value, note }) => (
        <div class="card">
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          {note && <dd class="hint">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
