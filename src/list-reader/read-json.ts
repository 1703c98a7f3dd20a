import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { BANNED } from './forms/fail2ban.js';
import { RECORD_FORMS } from './forms/index.js';
import { refuseJsonLog } from './forms/log.js';
import type { JsonRecord } from './forms/record-form.js';
import { JsonFields } from './json-fields.js';
import { JsonRecords } from './json-records.js';
import { type JsonListener, JsonScanner, JsonSyntaxError } from './json-scanner.js';
import { type JsonValue, JsonValues } from './json-values.js';
import { keyMeanings } from './json-verdicts.js';
import { LineWindow, MAX_LINE_LENGTH, isBlankOrComment, lineTooLong } from './line-window.js';
import { ListFileError } from './list-file-error.js';
import type { Tally } from './tally.js';

const SAMPLE_LINES = 20;
const STEP_CHARACTERS = 2048;

/** Makes items of the scanner's events, and uses them. In JSON Lines, it is given only those of whole lines. */
interface Consumer<Item> {
  listener(emit: (item: Item) => void): JsonListener;
  use(item: Item): void;
}

/** `start` is the text after any banner. `[2001:db8::1]:443` and a label in brackets are not JSON. */
export function startsLikeJson(start: string): boolean {
  if (BANNED.test(start)) return false;
  return /^(?:\{\s*(?:["'}]|\/[/*]|\w+\s*:|$)|\[\s*(?:["'{[\]]|\/[/*]|[\d./]+\s*,|null\b|$))/.test(start);
}

/** Reads one JSON document, or JSON Lines, and answers the name of its form. `start` is the text after any banner. */
export async function readJson(
  texts: AsyncGenerator<string>,
  start: string,
  field: string | undefined,
  tally: Tally,
  slicer: TimeSlicer,
): Promise<string> {
  const isDocument = !isJsonLines(start);
  const read = <Item>(consumer: Consumer<Item>): Promise<void> =>
    isDocument
      ? readDocument(texts, consumer, slicer)
      : readJsonLines(new LineWindow(texts), consumer, tally, slicer);

  // A hint that names what these forms read anyway changes nothing.
  const form =
    field === undefined || /(?:^|(?<!source)\.)(?:value|pattern)$/.test(field)
      ? RECORD_FORMS.find((one) => one.recognises(start))
      : undefined;
  if (form) {
    await read<JsonRecord>({
      listener: (emit) => new JsonRecords(emit),
      use: (record) => form.read(record, tally),
    });
    return form.name;
  }
  if (/^\{\s*"nftables"\s*:/.test(start))
    throw new ListFileError('unreadable', 'the file is the JSON of nft; list the rules without -j');
  if (field === undefined) refuseJsonLog(start);

  const fields = new JsonFields(field, tally);
  const meaningOf = keyMeanings();
  await read<JsonValue>({
    listener: (emit) => new JsonValues(emit, meaningOf, isDocument),
    use: (value) => fields.add(value),
  });
  await fields.finish(slicer);
  return isDocument ? 'json' : 'json-lines';
}

function isJsonLines(start: string): boolean {
  const lines = start.split('\n', SAMPLE_LINES).filter((line) => !isBlankOrComment(line));
  const records = lines.filter(
    (line) => /^\s*[{[]/.test(line) && faultOfLine(line, 0, new JsonRecords(() => undefined)) === undefined,
  );
  return lines.length > 1 && !/[{[]\s*$/.test(lines[0]!) && records.length * 2 >= lines.length;
}

/** A document that is broken or cut short is refused whole: nothing says how much of the list is missing. */
async function readDocument<Item>(
  texts: AsyncIterable<string>,
  consumer: Consumer<Item>,
  slicer: TimeSlicer,
): Promise<void> {
  const scanner = new JsonScanner(consumer.listener((item) => consumer.use(item)));
  try {
    for await (const text of texts) {
      for (let offset = 0; offset < text.length; offset += STEP_CHARACTERS) {
        scanner.write(text.slice(offset, offset + STEP_CHARACTERS));
        await slicer.pauseIfDue();
      }
    }
    scanner.end();
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw new ListFileError('unreadable', `the JSON is broken at line ${scanner.line}: ${error.message}`);
  }
}

async function readJsonLines<Item>(
  window: LineWindow,
  consumer: Consumer<Item>,
  tally: Tally,
  slicer: TimeSlicer,
): Promise<void> {
  for (; window.holds(1) || (await window.fill(1)); window.index++) {
    const text = window.lines[window.index]!;
    const number = window.lineNumber;
    if (isBlankOrComment(text)) continue;
    const items: Item[] = [];
    const listener = consumer.listener((item) => items.push(item));
    const fault =
      text.length > MAX_LINE_LENGTH ? lineTooLong(MAX_LINE_LENGTH) : faultOfLine(text, number, listener);
    if (fault !== undefined) tally.reject({ number, text }, fault);
    for (const item of fault === undefined ? items : []) {
      consumer.use(item);
      if (slicer.due()) await slicer.pause();
    }
    if (slicer.due()) await slicer.pause();
  }
}

/** Scans one line, and answers why it is not JSON if it is not. */
function faultOfLine(line: string, lineNumber: number, listener: JsonListener): string | undefined {
  const scanner = new JsonScanner(listener, lineNumber);
  try {
    scanner.write(line);
    scanner.end();
    return undefined;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return `the JSON is broken: ${error.message}`;
    throw error;
  }
}
