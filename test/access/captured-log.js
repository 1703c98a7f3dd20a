import { pino } from 'pino';
import { describeError } from '#src/platform/logging/logger.js';

/** A logger for `startApp`, and all that it has written. */
export function capturedLog(level) {
  const lines = [];
  const log = pino({ level, serializers: { err: describeError } }, { write: (line) => lines.push(line) });
  return { log, text: () => lines.join('') };
}
