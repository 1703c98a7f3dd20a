import { printable } from '../printable.js';

interface Entry extends Record<string, unknown> {
  time: string;
  level: string;
  msg?: string;
  err?: { message: string; stack?: string };
}

/** A line of the JSON log as a person reads it: `12:00:00 WARN  message name=value`, and below it any error. */
export function readableLine(json: string): string {
  const { time, level, msg, err, pid, hostname, ...facts } = JSON.parse(json) as Entry;
  const line = [
    new Date(time).toTimeString().slice(0, 8),
    level.toUpperCase().padEnd(5),
    ...(msg === undefined ? [] : [msg]),
    ...Object.entries(facts).map(([name, value]) => `${name}=${readableValue(value)}`),
  ].join(' ');
  // A warning's stack would bury the one line that matters.
  const cause = level === 'warn' ? err?.message : (err?.stack ?? err?.message);
  const below = cause?.split('\n').map((text) => `    ${text}`) ?? [];
  return `${[line, ...below].map(printable).join('\n')}\n`;
}

function readableValue(value: unknown): string {
  return typeof value === 'string' && /^[^\s"=]+$/.test(value) ? value : JSON.stringify(value);
}
