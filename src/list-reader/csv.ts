// Real files escape quotes by doubling, with a backslash, or not at all, and may mix those. A CSV library takes one
// way for the whole file, and lets a quote that is never closed swallow the rows after it.

/**
 * What a backslash before a quote means inside a quoted cell; a doubled quote is always an escape.
 * - `escape`: the quote is text, and the backslash is dropped.
 * - `escape-inside`: the quote is text unless the cell can end there, and the backslash is kept.
 * - `text`: nothing.
 */
type Backslash = 'escape' | 'escape-inside' | 'text';

/** How one kind of file departs from RFC 4180, and the limits on the work for one row. */
export interface CsvDialect {
  /** Tried in this order for each quoted cell, until one finds its closing quote. */
  readonly backslashes: readonly Backslash[];
  /** A quote that nothing closes is ordinary text, or opens a cell that takes the rest of its line. */
  readonly unclosedQuote: 'text' | 'rest-of-line';
  readonly maxCells: number;
  /** What follows `maxCells` cells is dropped, or becomes one more cell. */
  readonly surplusCells: 'drop' | 'join';
  /** A closing quote is not looked for beyond these two. */
  readonly maxLinesPerRow: number;
  readonly maxQuotedLength: number;
}

/** An array of lines, or anything that can produce them on demand. */
export interface Lines {
  at(index: number): string | undefined;
}

export interface Row {
  readonly cells: string[];
  /** More than one if a quoted cell holds line breaks. */
  readonly lineCount: number;
}

export interface NumberedRow {
  /** As a spreadsheet counts: from 1, with the header and empty rows. */
  readonly number: number;
  readonly cells: string[];
}

interface Position {
  readonly line: number;
  readonly offset: number;
}

/** Splits the row that starts at line `start` into cells, without their quotes and not trimmed. */
export function splitCsvRow(lines: Lines, start: number, separator: string, dialect: CsvDialect): Row {
  const { maxCells, surplusCells, unclosedQuote } = dialect;
  const cells: string[] = [];
  let line = start;
  let text = lines.at(start)!;
  for (let offset = 0; offset <= text.length && (cells.length < maxCells || surplusCells === 'join');) {
    // No line holds a line break, so with that as the separator the cell runs to the end of the line.
    const cellEnd = cells.length < maxCells ? separator : '\n';
    const opening = afterSpaces(text, offset);
    let value: string | undefined;
    if (text[opening] === '"') {
      const quoted = quotedCell(lines, { line, offset: opening + 1 }, start, cellEnd, dialect);
      if (quoted) {
        value = quoted.value;
        ({ line, offset } = quoted.closing);
        text = lines.at(line)!;
      } else if (unclosedQuote === 'rest-of-line') {
        value = text
          .slice(opening + 1)
          .trimEnd()
          .replace(/"$/, '');
        offset = text.length;
      }
    }
    const end = indexOrEnd(text, cellEnd, offset);
    cells.push(value ?? text.slice(offset, end));
    offset = end + 1;
  }
  return { cells, lineCount: line - start + 1 };
}

/** The rows of a whole text with `\n` line ends, apart from the empty lines. */
export function* csvRows(text: string, separator: string, dialect: CsvDialect): Generator<NumberedRow> {
  for (let offset = 0, number = 1; offset < text.length; number++) {
    if (text[offset] === '\n') {
      offset++;
      continue;
    }
    const lines = new LazyLines(text, offset);
    const { cells, lineCount } = splitCsvRow(lines, 0, separator, dialect);
    for (let line = 0; line < lineCount; line++) offset += lines.at(line)!.length + 1;
    yield { number, cells };
  }
}

/** Cuts only the lines that are asked for: splitting a large text at once would hold up the event loop. */
class LazyLines implements Lines {
  private readonly lines: string[] = [];

  constructor(
    private readonly text: string,
    private offset: number,
  ) {}

  at(index: number): string | undefined {
    while (this.lines.length <= index && this.offset <= this.text.length) {
      const end = indexOrEnd(this.text, '\n', this.offset);
      this.lines.push(this.text.slice(this.offset, end));
      this.offset = end + 1;
    }
    return this.lines[index];
  }
}

/** `from` is just after the opening quote. Undefined if no quote closes the cell. */
function quotedCell(
  lines: Lines,
  from: Position,
  rowStart: number,
  separator: string,
  dialect: CsvDialect,
): { value: string; closing: Position } | undefined {
  for (const backslash of dialect.backslashes) {
    const closing = closingQuote(lines, from, rowStart, separator, backslash, dialect);
    if (closing) return { value: unescaped(textBetween(lines, from, closing), backslash), closing };
  }
  return undefined;
}

/** The first quote that is not escaped, if a cell can end there. */
function closingQuote(
  lines: Lines,
  from: Position,
  rowStart: number,
  separator: string,
  backslash: Backslash,
  { maxLinesPerRow, maxQuotedLength }: CsvDialect,
): Position | undefined {
  // Counted from the start of the line being searched.
  let limit = from.offset + maxQuotedLength;
  for (let line = from.line; line < rowStart + maxLinesPerRow && limit > 0; line++) {
    const text = lines.at(line);
    if (text === undefined) break;
    let offset = text.indexOf('"', line === from.line ? from.offset : 0);
    for (; offset !== -1 && offset < limit; offset = text.indexOf('"', offset + 1)) {
      if (backslash === 'escape' && backslashesBefore(text, offset) % 2 === 1) continue;
      const following = text[afterSpaces(text, offset + 1)];
      if (following === undefined || following === separator) return { line, offset };
      if (text[offset + 1] === '"') offset++;
      else if (backslash !== 'escape-inside' || text[offset - 1] !== '\\') return undefined;
    }
    limit -= text.length + 1;
  }
  return undefined;
}

function unescaped(raw: string, backslash: Backslash): string {
  if (!raw.includes('"')) return raw;
  // Without an escaped quote, nothing says that backslashes are more than text.
  return backslash === 'escape' && raw.includes('\\"')
    ? raw.replace(/\\(["\\])|"(")/g, '$1$2')
    : raw.replaceAll('""', '"');
}

function textBetween(lines: Lines, from: Position, to: Position): string {
  if (from.line === to.line) return lines.at(from.line)!.slice(from.offset, to.offset);
  const parts = [lines.at(from.line)!.slice(from.offset)];
  for (let line = from.line + 1; line < to.line; line++) parts.push(lines.at(line)!);
  parts.push(lines.at(to.line)!.slice(0, to.offset));
  return parts.join('\n');
}

function backslashesBefore(text: string, offset: number): number {
  let count = 0;
  while (text[offset - count - 1] === '\\') count++;
  return count;
}

function afterSpaces(text: string, from: number): number {
  let offset = from;
  while (text[offset] === ' ' || text[offset] === '\u00a0') offset++;
  return offset;
}

function indexOrEnd(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index === -1 ? text.length : index;
}
