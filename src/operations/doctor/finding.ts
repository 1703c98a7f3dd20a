import { codeOf } from '../../platform/database/faults.js';

export type Area = 'settings' | 'database' | 'redis' | 'provider' | 'geoip' | 'files';

/** `fail` keeps IRDB or a feature that is switched on from working. `warn` is a risk. */
export type Finding =
  { status: 'ok'; message: string } | { status: 'warn' | 'fail'; message: string; fix: string };

export const ok = (message: string): Finding => ({ status: 'ok', message });
export const warn = (message: string, fix: string): Finding => ({ status: 'warn', message, fix });
export const fail = (message: string, fix: string): Finding => ({ status: 'fail', message, fix });

/** A failed connection hides its reason in `cause`, or has only a code. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause instanceof Error) return reasonOf(error.cause);
  return error.message || codeOf(error);
}

/** Quotes a path for the shell commands that a finding's `fix` suggests. */
export function shellWord(path: string): string {
  return /^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
