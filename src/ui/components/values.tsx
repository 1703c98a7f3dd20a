// How times, numbers and addresses are written on every page.
import type { VNode } from 'preact';
import { MINUTE, SECOND } from '../../platform/time/clock.js';
import { duration, utcText } from '../../platform/time/words.js';
import { useCan, usePageContext } from './page-context.js';

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function counted(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

export function scoreText(score: number): string {
  return score >= 100 ? count(Math.round(score)) : String(Number(score.toPrecision(3)));
}

export function relativeText(time: string, now: number): string {
  const ahead = Date.parse(time) - now;
  if (Math.abs(ahead) < MINUTE) return ahead > 5 * SECOND ? 'in under a minute' : 'just now';
  return ahead > 0 ? `in ${duration(ahead)}` : `${duration(-ahead)} ago`;
}

/** A time relative to now, with the exact time on hover. `exact` swaps the two. */
export function When({
  time,
  never = 'Never',
  exact,
}: {
  time: string | null;
  never?: string;
  exact?: boolean;
}): VNode {
  const { now } = usePageContext();
  if (time === null) return <span class="muted">{never}</span>;
  const relative = relativeText(time, now);
  const absolute = utcText(time);
  return (
    <time datetime={time} title={exact ? relative : absolute}>
      {exact ? absolute : relative}
    </time>
  );
}

export function addressPath(value: string): string {
  return value.includes('/') ? `/app/ips?q=${encodeURIComponent(value)}` : `/app/ips/${value}`;
}

/** An address or a CIDR, linked to what is known about it. */
export function Address({ value }: { value: string }): VNode {
  return useCan()('ips.read') ? (
    <a class="mono address" href={addressPath(value)}>
      {value}
    </a>
  ) : (
    <span class="mono address">{value}</span>
  );
}

export function countryName(code: string): string {
  return (/^[A-Z]{2}$/.test(code) && new Intl.DisplayNames('en', { type: 'region' }).of(code)) || code;
}

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}
