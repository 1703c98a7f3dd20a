import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { MAX_LINES_PER_ROW, splitRow } from './cells.js';
import type { Form, LineReader, Sample } from './forms/form.js';
import { FORMS } from './forms/index.js';
import { refuseLog } from './forms/log.js';
import { openPlainList } from './forms/plain.js';
import { detectLayout } from './layout.js';
import { type LineWindow, MAX_LINE_LENGTH, isBlankOrComment, lineTooLong } from './line-window.js';
import type { HistoryListener } from './row-history.js';
import { Sections } from './sections.js';
import { TableReader } from './table-reader.js';
import type { Tally } from './tally.js';

const SAMPLE_LINES = 500;
const SAMPLE_CHARACTERS = 64 * 1024;
/** A form is told by the start of a line. */
const SAMPLE_LINE_LENGTH = 2000;
/** A banner may say what the file is, and its end may be the header. */
const BANNER_LINES_KEPT = 60;
const ROWS_PER_STEP = 64;
const LONG_ROW = 1000;

interface LinesOptions {
  column: string | undefined;
  history: HistoryListener | undefined;
}

/** Reads any file that is not JSON, and answers the name of its form. */
export async function readLines(
  window: LineWindow,
  tally: Tally,
  { column, history }: LinesOptions,
  slicer: TimeSlicer,
): Promise<string> {
  const firstLines = await skipToContent(window);
  const sample = sampleOf(firstLines, column);
  refuseLog(sample);
  const form = FORMS.find((candidate) => candidate.recognises(sample));
  if (form) {
    const reader = form.open(tally, sample);
    await eachRow(window, tally, form, slicer, (text) => {
      if (!form.readsEveryLine && isBlankOrComment(text)) return 1;
      reader.read({ number: window.lineNumber, text: form.keepsIndent ? text.trimEnd() : text.trim() });
      return 1;
    });
    await reader.finish?.(slicer);
    return form.name;
  }

  const { skip, table } = await detectLayout(withinSampleSize(firstLines), sample, slicer);
  const sections = new Sections();
  // The header of a table is no heading, though it may read like one: `ip allowed`.
  for (const title of firstLines.slice(0, table?.header ? skip - 1 : skip)) sections.readComment(title);
  const rows = table && new TableReader(table, tally, sections, history);
  if (column === undefined) rows?.warnOfOtherColumns(window.lineNumber);
  window.index += skip;
  const list = openPlainList(tally, sample, sections);
  await eachRow(window, tally, {}, slicer, (text) => {
    if (rows ? rows.skips(text) : isBlankOrComment(text)) {
      if (text !== '') sections.readComment(text);
      return 1;
    }
    sections.begin();
    if (rows) return rows.read(window);
    readLine(window, list);
    return 1;
  });
  if (!table) return 'list';
  return table.separator === '|' && sample.content.some((line) => /^\|? ?:?-+:? ?\|/.test(line))
    ? 'markdown'
    : 'table';
}

function readLine({ lines, index, lineNumber }: LineWindow, reader: LineReader): void {
  reader.read({ number: lineNumber, text: lines[index]!.trim() });
}

/** `read` gets the window's current line, and answers how many lines its row took. */
async function eachRow(
  window: LineWindow,
  tally: Tally,
  { maxLineLength = MAX_LINE_LENGTH }: Pick<Form, 'maxLineLength'>,
  slicer: TimeSlicer,
  read: (text: string) => number,
): Promise<void> {
  let rows = 0;
  while (window.holds(MAX_LINES_PER_ROW) || (await window.fill(MAX_LINES_PER_ROW))) {
    const text = window.lines[window.index]!;
    const isTooLong = text.length > maxLineLength;
    if (isTooLong && !isBlankOrComment(text))
      tally.reject({ number: window.lineNumber, text }, lineTooLong(maxLineLength));
    const taken = isTooLong ? 1 : read(text);
    window.index += taken;
    if (++rows % ROWS_PER_STEP === 0 || text.length > LONG_ROW) await slicer.pauseIfDue();
  }
}

/** Moves past all but the end of a long banner, and answers the lines from there on. */
async function skipToContent(window: LineWindow): Promise<string[]> {
  while (await window.fill(SAMPLE_LINES)) {
    const content = window.lines.findIndex(
      (line) => !isBlankOrComment(line) || /^;\S.*;|^;\w+$/.test(line.slice(0, 200)),
    );
    window.index = Math.max(0, (content === -1 ? window.lines.length : content) - BANNER_LINES_KEPT);
    if (window.index === 0) break;
  }
  return window.lines.slice(0, SAMPLE_LINES);
}

function withinSampleSize(lines: string[]): string[] {
  let size = 0;
  return lines
    .map((line) => (line.length > MAX_LINE_LENGTH ? '' : line))
    .filter(
      (line, index) => (size += line.length) <= SAMPLE_CHARACTERS || (index < 3 && size <= MAX_LINE_LENGTH),
    );
}

/** Leaves out the further lines of a quoted cell: a report's comment may quote a log or a firewall's rules. */
function sampleOf(firstLines: string[], hint: string | undefined): Sample {
  const lines = withinSampleSize(firstLines.map((line) => line.slice(0, SAMPLE_LINE_LENGTH)));
  const content: string[] = [];
  const indented = new Set<number>();
  const comments: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index]!.trim();
    if (!isBlankOrComment(text) && /^\s/.test(lines[index]!)) indented.add(content.length);
    if (text !== '') (isBlankOrComment(text) ? comments : content).push(text);
    const separator = /([,;|\t])"/.exec(text)?.[1] ?? (text.startsWith('"') ? ',' : undefined);
    if (separator && !isBlankOrComment(text)) index += splitRow(lines, index, separator).lineCount - 1;
  }
  return { content, indented, comments, hint };
}
