export const MAX_LINE_LENGTH = 256 * 1024;
/** For a program that prints its whole list on one line. */
export const MAX_LIST_LINE_LENGTH = 4 * 1024 * 1024;

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

export function lineTooLong(limit: number): string {
  return `the line is longer than ${limit} characters`;
}

/** Byte-order marks of joined files, zero-width and direction marks from web pages, and DOS's end-of-file mark. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\x1a\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** The lines of a text, with room to look ahead. A line past `MAX_LIST_LINE_LENGTH` is cut just beyond it. */
export class LineWindow {
  lines: string[] = [];
  /** The index of the current line in `lines`. */
  index = 0;
  private dropped = 0;
  private unfinished = '';
  private ended = false;

  constructor(private readonly texts: AsyncIterator<string>) {}

  get lineNumber(): number {
    return this.dropped + this.index + 1;
  }

  /** Whether there is a current line, and `count` lines from it on unless the text ends first. */
  holds(count: number): boolean {
    return this.lines.length - this.index >= (this.ended ? 1 : count);
  }

  /** Reads on until `holds(count)`; false at the end of the text. */
  async fill(count: number): Promise<boolean> {
    this.lines = this.lines.slice(this.index);
    this.dropped += this.index;
    this.index = 0;
    while (!this.ended && this.lines.length < count) {
      const next = await this.texts.next();
      this.ended = next.done === true;
      this.append(next.done ? '\n' : next.value);
    }
    return this.lines.length > 0;
  }

  private append(text: string): void {
    const pieces = text.replace(INVISIBLE, '').split('\n');
    const room = MAX_LIST_LINE_LENGTH + 1 - this.unfinished.length;
    pieces[0] = this.unfinished + pieces[0]!.slice(0, room);
    this.unfinished = pieces.pop()!;
    this.lines = this.lines.concat(pieces);
  }
}

/** The fence of a list pasted from Markdown counts as a comment. */
export function isBlankOrComment(line: string): boolean {
  return /^\s*(?:$|#|;|\/\/|```)/.test(line);
}
