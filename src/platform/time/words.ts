// Times for people to read.
import { DAY, HOUR, MINUTE, SECOND } from './clock.js';

const UNITS = [
  ['year', 365 * DAY, 2],
  ['day', DAY, 2],
  ['hour', HOUR, 1],
  ['minute', MINUTE, 1],
  ['second', SECOND, 0],
] as const;

export function duration(ms: number): string {
  const [unit, size] = UNITS.find(([, size, least]) => ms >= size * least || ms === size) ?? UNITS[4];
  const count = Math.round(ms / size);
  return `${count.toLocaleString('en-US')} ${unit}${count === 1 ? '' : 's'}`;
}

export function utcText(time: string | number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
