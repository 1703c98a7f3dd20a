import { TimeSlicer } from '../platform/time/time-slicer.js';
import { decode } from './decode.js';
import { APACHE_SECTION } from './forms/apache.js';
import { LineWindow } from './line-window.js';
import { ListFileError, excerpt } from './list-file-error.js';
import { readJson, startsLikeJson } from './read-json.js';
import { readLines } from './read-lines.js';
import type { HistoryListener } from './row-history.js';
import { type Findings, Tally, type TallyOptions } from './tally.js';
import type { ByteSource, Unpacking } from './unpack.js';
import { verdictOfName, verdictOfTitle } from './verdict.js';

export { ListFileError, type ListFileErrorCode } from './list-file-error.js';

const MAX_LIST_BYTES = 256 * 2 ** 20;

export interface ListFile extends Findings {
  form: string;
}

export interface ReadListOptions extends TallyOptions {
  /** A header name or a 1-based number; two joined by `-` are the start and the end of a range. */
  column?: string;
  /** A JSON key or the end of a dotted path; several are separated by commas. In a workbook, a sheet's name. */
  field?: string;
  /** After decompression. */
  maxBytes?: number;
  history?: HistoryListener;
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
  const column = options.column?.trim() || undefined;
  const field = options.field?.trim() || undefined;
  const unpacking: Unpacking = { maxBytes: options.maxBytes ?? MAX_LIST_BYTES, sheet: field };
  const decoded = decode(source, unpacking);
  try {
    const head = await readHead(decoded);
    const start = afterBanner(head.join(''));
    if ((MARKUP.test(start) && !APACHE_SECTION.test(start)) || /^<(?:!doctype html|html[ >])/im.test(start)) {
      throw new ListFileError('unreadable', 'the file is an HTML or XML page, not a list');
    }
    const texts = inSlices(head, decoded, slicer);
    const tally = new Tally(options);
    if (unpacking.member !== undefined && tally.action === 'block') checkMemberName(unpacking.member, tally);
    const form = startsLikeJson(start)
      ? await readJson(texts, start, unpacking.isWorkbook ? undefined : field, tally, slicer)
      : await readLines(new LineWindow(texts), tally, { column, history: options.history }, slicer);
    return { form: unpacking.isWorkbook ? 'xlsx' : form, ...(await tally.finish(slicer)) };
  } finally {
    await decoded.return(undefined);
  }
}

/** Whoever imports a zip file may never have seen the name of the list in it. */
function checkMemberName(path: string, tally: Tally): void {
  const names = path.replace(/(?:\.(?:txt|csv|json|conf|list|gz|xlsx)){1,2}$/i, '').split('/');
  if (verdictOfTitle(names.at(-1)!.replace(/\d{2,}/g, '')) === 'allow')
    throw new ListFileError(
      'unreadable',
      `the zip file holds "${excerpt(path)}", which is named as a list of allowed addresses; to block them, unpack it`,
    );
  if (names.some((name) => verdictOfName(name) === 'allow'))
    tally.warn({ number: 1, text: path }, 'the name of the file in the zip file suggests allowed addresses');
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
