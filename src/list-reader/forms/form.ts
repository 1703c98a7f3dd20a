import type { TimeSlicer } from '../../platform/time/time-slicer.js';
import { looksLikeAddress, mentionsAddress } from '../entry.js';
import { type Line, MAX_LINE_LENGTH, lineTooLong } from '../line-window.js';
import { ListFileError } from '../list-file-error.js';
import type { Tally } from '../tally.js';

/** The first lines of a file. */
export interface Sample {
  /** The lines that are neither blank nor comments, trimmed. */
  readonly content: string[];
  /** The indexes in `content` of the lines that start with white space. */
  readonly indented: ReadonlySet<number>;
  readonly comments: string[];
  /** The `column` hint. */
  readonly hint: string | undefined;
}

export interface LineReader {
  /** Gets each line that is neither blank nor a comment, trimmed. */
  read(line: Line): void;
  finish?(slicer: TimeSlicer): Promise<void>;
}

/** A kind of text file. To add one, write its module and name it in `index.ts`. */
export interface Form {
  /** The `form` of the result. */
  readonly name: string;
  /** Its reader gets blank lines and comments too. */
  readonly readsEveryLine?: boolean;
  /** Its reader gets lines with the white space that they start with. */
  readonly keepsIndent?: boolean;
  readonly maxLineLength?: number;
  recognises(sample: Sample): boolean;
  open(tally: Tally, sample: Sample): LineReader;
}

export function mostly({ content }: Sample, test: (line: string) => boolean): boolean {
  return content.filter(test).length * 2 > content.length;
}

/** Whether some lines match, and they are not just strays in a plain list. */
export function shows({ content }: Sample, pattern: RegExp): boolean {
  const matching = content.filter((line) => pattern.test(line)).length;
  return matching > 0 && matching >= content.filter(looksLikeAddress).length;
}

/** For the lines of a configuration that are about something else. An address in one is not dropped in silence. */
export function skipOther(tally: Tally, line: Line, text = line.text): void {
  if (mentionsAddress(text)) tally.reject(line, 'not a rule that blocks or allows the address');
}

/** Splits at white space, up to a `#` that starts a word. A quoted string keeps its quotes, and is never split. */
export function shellWords(text: string): string[] {
  const words: string[] = text.match(/(?:[^\s"']|"(?:[^"\\]|\\.)*"?|'[^']*'?)+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith('#'));
  return comment === -1 ? words : words.slice(0, comment);
}

export function unquoted(word: string): string {
  return word.replace(/^["']|["']$/g, '');
}

/** Hands on a line that ends in a backslash together with the next, with `glue` between them. */
export function joiningLines(tally: Tally, glue: string, reader: LineReader): LineReader {
  let start: Line | undefined;
  let text = '';
  return {
    read(line) {
      const goesOn = line.text.endsWith('\\');
      if (!start && !goesOn) return reader.read(line);
      start ??= line;
      text += goesOn ? line.text.slice(0, -1) + glue : line.text;
      // The rest of the line must not be read as a line of its own.
      if (text.length > MAX_LINE_LENGTH)
        throw new ListFileError('too_large', `line ${start.number}: ${lineTooLong(MAX_LINE_LENGTH)}`);
      if (goesOn) return;
      reader.read({ number: start.number, text });
      start = undefined;
      text = '';
    },
    async finish(slicer) {
      if (start) tally.reject(start, 'the file ends in the middle of this line');
      await reader.finish?.(slicer);
    },
  };
}
