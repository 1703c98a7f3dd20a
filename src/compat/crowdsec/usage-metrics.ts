// A bouncer's usage metrics. Each kind of bouncer fills them in its own way, so whatever does not fit is passed over.
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { HostFacts } from '../../insight/hosts/host-table.js';

export interface Usage {
  facts: HostFacts;
  /** Packets or requests, since its last metrics. */
  dropped: number;
}

type Fields = Record<string, unknown>;

/** Real ones have a few kilobytes. Parsing more would hold up other requests. */
const MAX_BYTES = 1024 * 1024;
const MAX_COUNT = 1e15;

/** Undefined if the body tells of no bouncer. */
export async function readUsage(body: AsyncIterable<Buffer>): Promise<Usage | undefined> {
  const components = listAt(await parse(body), 'remediation_components');
  const [first] = components;
  if (!first) return undefined;
  const windows = components.flatMap((component) => listAt(component, 'metrics'));
  const dropped = windows
    .flatMap((window) => listAt(window, 'items'))
    // The same traffic comes in bytes too.
    .filter(({ name, unit }) => name === 'dropped' && (unit === 'packet' || unit === 'request'));
  const held = listAt(windows.at(-1), 'items').filter(({ name }) => name === 'active_decisions');
  return {
    facts: {
      kind: 'bouncer',
      program: textOf(first.type) || 'bouncer',
      version: textOf(first.version),
      mode: 'enforce',
      entries: held.length > 0 ? sumOf(held) : null,
      in_step: true,
      last_error: null,
    },
    dropped: sumOf(dropped),
  };
}

async function parse(body: AsyncIterable<Buffer>): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) if ((size += chunk.length) <= MAX_BYTES) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  try {
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return JSON.parse(
      String(isGzip ? await promisify(gunzip)(bytes, { maxOutputLength: MAX_BYTES }) : bytes),
    );
  } catch {
    return undefined;
  }
}

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Some send one object where the schema has a list. */
function listAt(value: unknown, key: string): Fields[] {
  return isFields(value) ? [value[key]].flat().filter(isFields) : [];
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? [...value.slice(0, 200)].slice(0, 100).join('') : '';
}

function sumOf(items: Fields[]): number {
  const sum = items.reduce(
    (total, { value }) => total + (typeof value === 'number' && value > 0 ? value : 0),
    0,
  );
  return Math.min(Math.round(sum), MAX_COUNT);
}
