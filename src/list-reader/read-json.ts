import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { JsonFields } from './json-fields.js';
import { JsonScanner, JsonSyntaxError } from './json-scanner.js';
import { type JsonValue, JsonValues } from './json-values.js';
import { LINE_TOO_LONG, LineWindow, MAX_LINE_LENGTH, isBlankOrComment } from './line-window.js';
import { ListFileError } from './list-file-error.js';
import type { EntryLimits, ListFile } from './tally.js';

const SAMPLE_LINES = 20;
const STEP_CHARACTERS = 2048;

/** `start` is the text after any banner. `[2001:db8::1]:443` and a label in brackets are not JSON. */
export function startsLikeJson(start: string): boolean {
  return /^(?:\{\s*(?:["'}]|\/[/*]|\w+\s*:|$)|\[\s*(?:["'{[\]]|\/[/*]|[\d./]+\s*,|null\b|$))/.test(start);
}

/** Reads one JSON document, or JSON Lines. `start` is the start of the text, after any banner. */
export async function readJson(
  texts: AsyncGenerator<string>,
  start: string,
  field: string | undefined,
  limits: EntryLimits,
  slicer: TimeSlicer,
): Promise<ListFile> {
  const fields = new JsonFields(field, limits);
  if (isJsonLines(start)) await readJsonLines(new LineWindow(texts), fields, slicer);
  else await readDocument(texts, fields, slicer);
  return fields.finish(slicer);
}

function isJsonLines(start: string): boolean {
  const lines = start.split('\n', SAMPLE_LINES).filter((line) => !isBlankOrComment(line));
  const records = lines.filter((line) => /^\s*[{[]/.test(line) && Array.isArray(valuesOfLine(line, 0)));
  return lines.length > 1 && !/[{[]\s*$/.test(lines[0]!) && records.length * 2 >= lines.length;
}

/** A document that is broken or cut short is refused whole: nothing says how much of the list is missing. */
async function readDocument(
  texts: AsyncIterable<string>,
  fields: JsonFields,
  slicer: TimeSlicer,
): Promise<void> {
  const scanner = new JsonScanner(new JsonValues((value) => fields.add(value)));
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

async function readJsonLines(window: LineWindow, fields: JsonFields, slicer: TimeSlicer): Promise<void> {
  for (; window.holds(1) || (await window.fill(1)); window.index++) {
    const line = window.lines[window.index]!;
    if (isBlankOrComment(line)) continue;
    const values = line.length > MAX_LINE_LENGTH ? LINE_TOO_LONG : valuesOfLine(line, window.lineNumber);
    if (typeof values === 'string') fields.faults.add(values, window.lineNumber, line);
    else {
      for (const value of values) {
        fields.add(value);
        if (slicer.due()) await slicer.pause();
      }
    }
    await slicer.pauseIfDue();
  }
}

/** The values, or why the line is not JSON. */
function valuesOfLine(line: string, lineNumber: number): JsonValue[] | string {
  const values: JsonValue[] = [];
  const scanner = new JsonScanner(new JsonValues((value) => values.push(value)), lineNumber);
  try {
    scanner.write(line);
    scanner.end();
    return values;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return `the JSON is broken: ${error.message}`;
    throw error;
  }
}
