import { TimeSlicer } from '../platform/time/time-slicer.js';
import { decode } from './decode.js';
import { LineWindow } from './line-window.js';
import { ListFileError } from './list-file-error.js';
import { readJson, startsLikeJson } from './read-json.js';
import { readLines } from './read-lines.js';
import type { EntryLimits, ListFile } from './tally.js';
import type { ByteSource } from './unpack.js';

export { ListFileError, type ListFileErrorCode } from './list-file-error.js';
export type { LineError, ListFile } from './tally.js';

const MAX_LIST_BYTES = 256 * 2 ** 20;

export interface ReadListOptions extends EntryLimits {
  /** A header name or a 1-based number; two joined by `-` are the start and the end of a range. */
  column?: string;
  /** A JSON key or the end of a dotted path; several are separated by commas. */
  field?: string;
  /** After decompression. */
  maxBytes?: number;
}

const MAX_HEAD_PIECES = 16;
const MIN_START_LENGTH = 4096;
const MARKUP = /^<(?:!|\?xml|[a-z][\w:-]*(?:\s|\/?>(?!:)))|^<(?:!doctype|html|body)\b/i;

/**
 * Reads a list of addresses in any form that docs/list-files.md describes. A fault of the whole file throws
 * `ListFileError`; an error of the source passes through. Stopping early ends the source, as `for await` does.
 */
export async function readList(source: ByteSource, options: ReadListOptions = {}): Promise<ListFile> {
  const slicer = new TimeSlicer();
  const decoded = decode(source, options.maxBytes ?? MAX_LIST_BYTES);
  try {
    const head = await readHead(decoded);
    const start = afterBanner(head.join(''));
    if (MARKUP.test(start) || /^<(?:!doctype html|html[ >])/im.test(start)) {
      throw new ListFileError('unreadable', 'the file is an HTML or XML page, not a list');
    }
    const texts = inSlices(head, decoded, slicer);
    const { cidrs, accepted, special, rejected, errors } = startsLikeJson(start)
      ? await readJson(texts, start, options.field?.trim() || undefined, options, slicer)
      : await readLines(new LineWindow(texts), options.column?.trim() || undefined, options, slicer);
    return { cidrs, accepted, special, rejected, errors };
  } finally {
    await decoded.return(undefined);
  }
}

/** The first pieces of text: enough to get past a banner and see what follows it. */
async function readHead(texts: AsyncIterator<string>): Promise<string[]> {
  const head: string[] = [];
  while (head.length < MAX_HEAD_PIECES && afterBanner(head.join('')).length < MIN_START_LENGTH) {
    const next = await texts.next();
    if (next.done) break;
    head.push(next.value);
  }
  return head;
}

function afterBanner(head: string): string {
  const start = head.search(/(?<![^\n])[^\S\n]*(?!\/\/|```)[^\s#;]/);
  return start === -1 ? '' : head.slice(start).trimStart();
}

async function* inSlices(
  head: string[],
  rest: AsyncIterable<string>,
  slicer: TimeSlicer,
): AsyncGenerator<string> {
  yield* head;
  for await (const text of rest) {
    await slicer.pauseIfDue();
    yield text;
  }
}
