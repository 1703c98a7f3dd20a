// AbuseIPDB's files escape quotes by doubling, with a backslash, or not at all, and may mix those. A CSV library
// takes one way for the whole file, and lets a quote that is never closed swallow the rows after it.

/** A quoted cell is not looked for further than this. */
const MAX_CELL_LENGTH = 64 * 1024;
const MAX_CELLS = 256;

export interface CsvRow {
  /** As a spreadsheet counts: from 1, with the header and empty rows. */
  number: number;
  /** As written, without the quotes around them. */
  cells: string[];
}

type Cell = { value: string; end: number };

/** The rows of a text with `\n` line ends, apart from the empty lines. */
export function* csvRows(text: string, separator: string): Generator<CsvRow> {
  for (let start = 0, number = 1; start < text.length; number++) {
    if (text[start] === '\n') {
      start++;
      continue;
    }
    const cells: string[] = [];
    for (let more = true; more;) {
      const ends = cells.length < MAX_CELLS ? separator : '\n';
      const { value, end } = quotedCell(text, start, ends) ?? plainCell(text, start, ends);
      cells.push(value);
      more = text[end] === separator;
      start = end + 1;
    }
    yield { number, cells };
  }
}

function plainCell(text: string, start: number, separator: string): Cell {
  let end = start;
  while (end < text.length && text[end] !== separator && text[end] !== '\n') end++;
  return { value: text.slice(start, end), end };
}

function quotedCell(text: string, start: number, separator: string): Cell | undefined {
  const opening = afterSpaces(text, start);
  if (text[opening] !== '"') return undefined;
  return (
    closedCell(text, opening + 1, separator, true) ??
    closedCell(text, opening + 1, separator, false) ??
    restOfLine(text, opening + 1)
  );
}

/** The cell up to the first quote that is not escaped, if a cell can end there. */
function closedCell(text: string, from: number, separator: string, backslashes: boolean): Cell | undefined {
  const limit = Math.min(text.length, from + MAX_CELL_LENGTH);
  for (let index = from; index < limit; index++) {
    if ((backslashes && text[index] === '\\') || (text[index] === '"' && text[index + 1] === '"')) {
      index++;
    } else if (text[index] === '"') {
      const end = afterSpaces(text, index + 1);
      if (end < text.length && text[end] !== separator && text[end] !== '\n') return undefined;
      const raw = text.slice(from, index);
      // Without an escaped quote, nothing says that backslashes are more than text.
      const escapes = backslashes && raw.includes('\\"') ? /\\(["\\])|"(")/g : /"(")()/g;
      return { value: raw.replace(escapes, '$1$2'), end };
    }
  }
  return undefined;
}

/** For a last cell whose quotes were not escaped, or that was cut short. */
function restOfLine(text: string, from: number): Cell {
  const { value, end } = plainCell(text, from, '\n');
  return { value: value.trimEnd().replace(/"$/, ''), end };
}

function afterSpaces(text: string, from: number): number {
  let index = from;
  while (text[index] === ' ' || text[index] === '\u00a0') index++;
  return index;
}
