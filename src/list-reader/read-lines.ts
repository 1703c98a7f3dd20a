import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { MAX_LINES_PER_ROW } from './cells.js';
import { detectLayout } from './layout.js';
import { LINE_TOO_LONG, type LineWindow, MAX_LINE_LENGTH, isBlankOrComment } from './line-window.js';
import { readRow } from './read-row.js';
import { type EntryLimits, type ListFile, Tally } from './tally.js';

const SAMPLE_LINES = 500;
const SAMPLE_CHARACTERS = 64 * 1024;
/** The end of a banner may be the header. */
const BANNER_LINES_KEPT = 20;
const ROWS_PER_STEP = 16;

/** Reads every form that has an entry to a line or a row. */
export async function readLines(
  window: LineWindow,
  column: string | undefined,
  limits: EntryLimits,
  slicer: TimeSlicer,
): Promise<ListFile> {
  const { skip, form } = await detectLayout(await sampleOf(window), column, slicer);
  window.index += skip;
  const tally = new Tally(limits);
  let rows = 0;
  while (window.holds(MAX_LINES_PER_ROW) || (await window.fill(MAX_LINES_PER_ROW))) {
    const line = window.lines[window.index]!;
    if (line === '') {
      window.index++;
      continue;
    }
    if (line.length > MAX_LINE_LENGTH) {
      if (!isBlankOrComment(line)) tally.add(LINE_TOO_LONG, window.lineNumber, line);
    } else if (typeof form !== 'function') {
      window.index += readRow(window, form, tally) - 1;
    } else if (!isBlankOrComment(line) && !/^[\s,|]*$/.test(line)) {
      const reading = form(line.trim());
      if (reading !== undefined) tally.add(reading, window.lineNumber, line);
    }
    window.index++;
    if (++rows % ROWS_PER_STEP === 0) await slicer.pauseIfDue();
  }
  return tally;
}

async function sampleOf(window: LineWindow): Promise<string[]> {
  while (await window.fill(SAMPLE_LINES)) {
    const content = window.lines.findIndex(
      (line) => !isBlankOrComment(line) || /^;\S.*;|^;\w+$/.test(line.slice(0, 200)),
    );
    window.index = Math.max(0, (content === -1 ? window.lines.length : content) - BANNER_LINES_KEPT);
    if (window.index === 0) break;
  }
  let size = 0;
  return window.lines
    .slice(0, SAMPLE_LINES)
    .map((line) => (line.length > MAX_LINE_LENGTH ? '' : line))
    .filter(
      (line, index) => (size += line.length) <= SAMPLE_CHARACTERS || (index < 3 && size <= MAX_LINE_LENGTH),
    );
}
