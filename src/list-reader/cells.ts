/** A space stands for any run of white space. */
export const SEPARATORS = ['\t', ',', ';', '|', ' '] as const;
export const MAX_LINES_PER_ROW = 200;
const MAX_CELLS = 2000;

export interface Row {
  readonly cells: string[];
  /** More than one if a quoted cell holds line breaks. */
  readonly lineCount: number;
}

interface Position {
  readonly line: number;
  readonly offset: number;
}

/**
 * Splits the row that starts at `lines[start]` into trimmed cells. A CSV library would let one quote that is
 * never closed swallow the rows after it; here such a quote is ordinary text.
 */
export function splitRow(lines: readonly string[], start: number, separator: string): Row {
  let text = lines[start]!;
  if (separator === ' ') return { cells: text.trim().split(/\s+/, MAX_CELLS), lineCount: 1 };
  if (!text.includes('"'))
    return { cells: text.split(separator, MAX_CELLS).map((cell) => cell.trim()), lineCount: 1 };

  const cells: string[] = [];
  let line = start;
  for (let offset = 0; offset <= text.length && cells.length < MAX_CELLS;) {
    const opening = afterSpaces(text, offset);
    const closing =
      text[opening] === '"'
        ? closingQuote(lines, { line, offset: opening + 1 }, start, separator)
        : undefined;
    const quoted =
      closing && textBetween(lines, { line, offset: opening + 1 }, closing).replaceAll('""', '"');
    if (closing) {
      line = closing.line;
      offset = closing.offset;
      text = lines[closing.line]!;
    }
    const next = text.indexOf(separator, offset);
    const end = next === -1 ? text.length : next;
    cells.push((quoted ?? text.slice(offset, end)).trim());
    offset = end + 1;
  }
  return { cells, lineCount: line - start + 1 };
}

/** The first quote that is not doubled or escaped, if it ends a cell. */
function closingQuote(
  lines: readonly string[],
  from: Position,
  start: number,
  separator: string,
): Position | undefined {
  const limit = Math.min(lines.length, start + MAX_LINES_PER_ROW);
  for (let line = from.line; line < limit; line++) {
    const text = lines[line]!;
    let offset = text.indexOf('"', line === from.line ? from.offset : 0);
    while (offset !== -1) {
      const following = text[afterSpaces(text, offset + 1)];
      if (following === undefined || following === separator) return { line, offset };
      const isDoubled = text[offset + 1] === '"';
      if (!isDoubled && text[offset - 1] !== '\\') return undefined;
      offset = text.indexOf('"', offset + (isDoubled ? 2 : 1));
    }
  }
  return undefined;
}

function afterSpaces(text: string, from: number): number {
  let offset = from;
  while (text[offset] === ' ' || text[offset] === '\u00a0') offset++;
  return offset;
}

function textBetween(lines: readonly string[], from: Position, to: Position): string {
  if (from.line === to.line) return lines[from.line]!.slice(from.offset, to.offset);
  const middle = lines.slice(from.line + 1, to.line);
  return [lines[from.line]!.slice(from.offset), ...middle, lines[to.line]!.slice(0, to.offset)].join('\n');
}
