import { DAY } from '../../platform/time/clock.js';

/** How a category's reports fade. All times are in milliseconds. */
export interface Decay {
  readonly shape: 'linear' | 'exponential';
  /** The half-life, or the time to reach 0. */
  readonly span: number;
  /** A report counts while its age is below this: the cutoff, or the end of a linear decay. */
  readonly lifetime: number;
  /** Grows when any of the above changes, so that sums made under the old ones can be told apart. */
  readonly version: number;
}

export interface DecayColumns {
  decay_function: Decay['shape'];
  decay_param: number;
  cutoff_days: number;
  decay_version: number;
}

export function decayOf({
  decay_function: shape,
  decay_param,
  cutoff_days,
  decay_version,
}: DecayColumns): Decay {
  // Beyond these bounds no score differs, and arithmetic would overflow.
  const span = Math.min(Math.max(decay_param * DAY, 1e-6), 1e30);
  const cutoff = Math.floor(cutoff_days * DAY) + 1;
  const lifetime = shape === 'linear' ? Math.min(cutoff, Math.ceil(span)) : cutoff;
  return { shape, span, lifetime, version: decay_version };
}

/** The share of its weight that a report has left at an age below the lifetime. */
export function fade({ shape, span }: Decay, age: number): number {
  return shape === 'linear' ? 1 - age / span : 0.5 ** (age / span);
}

/** `fade` in SQL, for a report `r`. It takes two values: the time, and the span. */
export function fadeSql({ shape }: Decay): string {
  // Times 1e0, or MySQL would divide in decimals, to four places.
  const age = '(? - r.observed_at) * 1e0 / ?';
  return shape === 'linear' ? `(1 - ${age})` : `POW(0.5e0, ${age})`;
}
