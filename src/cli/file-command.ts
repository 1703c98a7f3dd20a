// What the commands that read a list file share.
import { open } from 'node:fs/promises';
import { Flags } from '@oclif/core';
import type { ImportResult } from '../list-reader/import-result.js';
import { printable } from '../platform/printable.js';

export const hintFlags = {
  column: Flags.string({ description: 'For an ambiguous table: the name or number of the column to read.' }),
  field: Flags.string({
    description: 'For ambiguous JSON: the key or path to read. For a workbook: the sheet.',
  }),
};

const EXCEPTIONS_SHOWN = 10;
const WIDEST_SHOWN = 3;
const OPEN_FAULTS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission denied' };

/** `-` is standard input. */
export async function openInput(path: string): Promise<AsyncIterable<Buffer>> {
  if (path === '-') return process.stdin;
  const file = await open(path).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${path}: ${OPEN_FAULTS[code] ?? message}`);
  });
  if (!(await file.stat()).isDirectory()) return file.createReadStream();
  await file.close();
  throw new Error(`Cannot read ${path}: it is a folder`);
}

export function countsInWords({ accepted, special, rejected, excepted }: ImportResult): string {
  return `${accepted} accepted, ${special} special, ${rejected} rejected${excepted ? `, ${excepted} excepted` : ''}`;
}

/** What an import left out, refused or doubted, as lines for standard error. */
export function warningsOf(result: ImportResult): string[] {
  const { special, rejected, errors, warnings = [], excepted = 0, exceptions = [] } = result;
  const shown = exceptions.slice(0, EXCEPTIONS_SHOWN);
  return [
    ...errors.map(({ line, text, reason }) => printable(`line ${line}: ${reason}: ${text}`)),
    ...(rejected > errors.length ? [`... and ${rejected - errors.length} more rejected`] : []),
    ...warnings.map(({ line, text, reason }) => printable(`line ${line}: warning: ${reason}: ${text}`)),
    ...(excepted > 0
      ? [`Excepted by the file: ${shown.join(', ')}${excepted > shown.length ? ', ...' : ''}`]
      : []),
    ...(special > 0 ? ['Special entries overlap private or other special ranges, which lists cut out.'] : []),
  ];
}

/** How the file was understood. A plain list of single addresses leaves nothing to say. */
export function readingOf({ form, addresses, ipv6_networks, widest = [] }: ImportResult): string[] {
  const networks = widest.filter((entry) => entry.includes('/')).slice(0, WIDEST_SHOWN);
  if (form === undefined || (form === 'list' && networks.length === 0)) return [];
  const ipv6 = ipv6_networks ? `, IPv6 /48 networks: ${ipv6_networks}` : '';
  return [
    `Form: ${form}. IPv4 addresses: ${addresses}${ipv6}.${networks.length > 0 ? ` Widest: ${networks.join(', ')}` : ''}`,
  ];
}
