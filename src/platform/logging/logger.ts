import { isatty } from 'node:tty';
import { type DestinationStream, type Logger, pino } from 'pino';
import { readableLine } from './readable.js';

export type { Logger };

const STANDARD_ERROR = 2;

/** Drops a line that cannot be written, as on a full disk, and starts afresh with the next. */
function standardError(): DestinationStream {
  const open = (): DestinationStream =>
    pino.destination({ fd: STANDARD_ERROR, sync: true }).on('error', () => (current = open()));
  let current = open();
  return { write: (line) => current.write(line) };
}

/** Logs go to standard error, so that standard output holds results alone: as JSON, unless a person is reading. */
export function createLogger(level: string): Logger {
  const destination = standardError();
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    isatty(STANDARD_ERROR) ? { write: (json) => destination.write(readableLine(json)) } : destination,
  );
}

/** Drivers hang the SQL with its values, or the command with its password, on their errors. */
export function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { message: String(error) };
  return { message: error.message, code: 'code' in error ? error.code : undefined, stack: error.stack };
}
