import { DAY, SECOND } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { MAX_LINE_LENGTH } from '../line-window.js';
import type { Zip } from '../zip.js';
import { type XmlListener, damagedWorkbook, scanXml } from './xml.js';

export interface CellFormats {
  readonly strings: string[];
  readonly dateStyles: boolean[];
  /** Its days count from 1904, as old Macs did. */
  readonly is1904: boolean;
}

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_CELL_LENGTH = 32_767;
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };

/** Each row is one line, so that a line's number in a message is the row's in the sheet. */
export async function* sheetText(zip: Zip, part: string, formats: CellFormats): AsyncGenerator<string> {
  const rows = new SheetRows(formats);
  const slicer = new TimeSlicer();
  const steps = scanXml(zip, part, rows);
  try {
    while (!(await steps.next()).done) {
      // One at a time, because a short row of shared strings can stand for a long line.
      for (const { gap, cells } of rows.finished.splice(0)) {
        yield '\n'.repeat(gap) + lineOf(cells);
        if (slicer.due()) await slicer.pause();
      }
      await slicer.pauseIfDue();
    }
  } finally {
    await steps.return(undefined);
  }
}

function lineOf(cells: (string | undefined)[]): string {
  let line = '';
  for (let column = 0; column < cells.length && line.length <= MAX_LINE_LENGTH; column++) {
    const text = cells[column]?.slice(0, MAX_CELL_LENGTH).replace(/_x000[9AD]_|[\t\n\r]/g, ' ') ?? '';
    // A sheet of one column may be a list, or CSV that was opened with the wrong separator.
    const needsQuotes = cells.length > 1 && /[",;|]/.test(text);
    line += (column > 0 ? '\t' : '') + (needsQuotes ? `"${text.replaceAll('"', '""')}"` : text);
  }
  return `${line}\n`;
}

class SheetRows implements XmlListener {
  /** `gap` is the number of empty rows above it. */
  readonly finished: { gap: number; cells: (string | undefined)[] }[] = [];
  private cells: (string | undefined)[] = [];
  private row = 0;
  private gap = 0;
  private column = -1;
  private type = '';
  private isDate = false;
  private value = '';
  private isInValue = false;
  private isPhonetic = false;

  constructor(private readonly formats: CellFormats) {}

  open(name: string, attribute: (name: string) => string | undefined): void {
    if (name === 'row') {
      const number = Number(attribute('r') ?? this.row + 1);
      if (!Number.isInteger(number) || number <= this.row || number > MAX_ROWS) throw damagedWorkbook();
      this.gap = number - this.row - 1;
      this.row = number;
      this.column = -1;
    } else if (name === 'c') {
      const letters = /^[A-Z]{1,3}/.exec(attribute('r') ?? '')?.[0];
      this.column = letters
        ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
        : this.column + 1;
      if (this.column >= MAX_COLUMNS) throw damagedWorkbook();
      this.type = attribute('t') ?? 'n';
      this.isDate = this.type === 'n' && this.formats.dateStyles[Number(attribute('s') ?? 0)] === true;
      this.value = '';
    } else if (name === 'rPh') this.isPhonetic = true;
    this.isInValue = (name === 'v' || name === 't') && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isInValue && this.value.length < MAX_CELL_LENGTH) this.value += text;
  }

  close(name: string): void {
    this.isInValue = false;
    if (name === 'rPh') this.isPhonetic = false;
    else if (name === 'c' && this.value !== '') this.cells[this.column] = this.shown();
    else if (name === 'row') {
      this.finished.push({ gap: this.gap, cells: this.cells });
      this.cells = [];
      this.gap = 0;
    }
  }

  private shown(): string {
    const { type, value, formats } = this;
    if (type === 's') return formats.strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' ? 'true' : 'false';
    const days = Number(value);
    if (!this.isDate || !(days >= 0 && days < 1_000_000)) return value;
    const epoch = formats.is1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900;
    const time = new Date(Math.round(((days - epoch) * DAY) / SECOND) * SECOND).toISOString();
    return days < 1 ? time.slice(11, 19) : time.slice(0, Number.isInteger(days) ? 10 : 19);
  }
}
