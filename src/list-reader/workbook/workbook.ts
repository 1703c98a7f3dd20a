// An .xlsx file, as tab-separated text for the reader of tables. Libraries for whole workbooks build every cell in
// memory, empty ones included, so a small file could exhaust it; this reads a sheet as a stream.
import { mentionsAddress } from '../entry.js';
import { ListFileError, ambiguous, excerpt, tooManyBytes } from '../list-file-error.js';
import type { Zip } from '../zip.js';
import { sheetText } from './sheet.js';
import { readXml } from './xml.js';

export const WORKBOOK_PART = 'xl/workbook.xml';
const MAX_STRINGS = 5_000_000;
const MAX_SHEETS = 200;
const MAX_STYLES = 65_536;
/** Excel's own number formats that show a date or a time. */
const DATE_FORMATS = /^(?:1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8])$/;

interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

/** The one sheet that holds addresses, or the one that `hint` names. */
export async function* workbookText(
  zip: Zip,
  hint: string | undefined,
  maxBytes: number,
): AsyncGenerator<Buffer> {
  const { sheets, is1904 } = await readIndex(zip);
  const formats = { strings: await readStrings(zip), dateStyles: await readDateStyles(zip), is1904 };
  let searched = 0;
  const holdsAddresses = async ({ part }: Sheet): Promise<boolean> => {
    for await (const text of sheetText(zip, part, formats)) {
      if ((searched += text.length) > maxBytes) throw tooManyBytes(maxBytes);
      if (mentionsAddress(text)) return true;
    }
    return false;
  };
  const { part } = await chooseSheet(sheets, hint, holdsAddresses);
  for await (const text of sheetText(zip, part, formats)) yield Buffer.from(text);
}

async function chooseSheet(
  sheets: Sheet[],
  hint: string | undefined,
  holdsAddresses: (sheet: Sheet) => Promise<boolean>,
): Promise<Sheet> {
  const names = (some: Sheet[]): string[] => some.map(({ name }) => name);
  if (hint !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === hint.toLowerCase());
    if (named) return named;
    throw ambiguous(`the workbook has no sheet "${excerpt(hint)}"`, 'field', names(sheets));
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const holding: Sheet[] = [];
  for (const sheet of visible.length > 1 ? visible : []) if (await holdsAddresses(sheet)) holding.push(sheet);
  if (holding.length > 1) throw ambiguous('several sheets hold addresses', 'field', names(holding));
  const sheet = holding[0] ?? visible[0];
  if (!sheet) throw new ListFileError('unreadable', 'the workbook has no sheet');
  return sheet;
}

async function readIndex(zip: Zip): Promise<{ sheets: Sheet[]; is1904: boolean }> {
  const parts = new Map<string | undefined, string>();
  await readXml(zip, 'xl/_rels/workbook.xml.rels', {
    open(name, attribute) {
      const target = attribute('Target') ?? '';
      if (name !== 'Relationship' || !attribute('Type')?.endsWith('/worksheet')) return;
      parts.set(attribute('Id'), target.startsWith('/') ? target.slice(1) : `xl/${target}`);
      if (parts.size > MAX_SHEETS)
        throw new ListFileError('too_large', `the workbook has more than ${MAX_SHEETS} sheets`);
    },
  });
  // By part, so that one that many sheets point to is read once.
  const sheets = new Map<string, Sheet>();
  let is1904 = false;
  await readXml(zip, WORKBOOK_PART, {
    open(name, attribute) {
      if (name === 'workbookPr') is1904 ||= /^(?:1|true)$/.test(attribute('date1904') ?? '');
      const part = name === 'sheet' ? parts.get(attribute('id')) : undefined;
      if (part)
        sheets.set(part, {
          name: attribute('name') ?? '',
          part,
          isHidden: /hidden/i.test(attribute('state') ?? ''),
        });
    },
  });
  return { sheets: [...sheets.values()], is1904 };
}

async function readStrings(zip: Zip): Promise<string[]> {
  const strings: string[] = [];
  if (!zip.has('xl/sharedStrings.xml')) return strings;
  let isText = false;
  let isPhonetic = false;
  await readXml(zip, 'xl/sharedStrings.xml', {
    open(name) {
      if (name === 'si' && strings.push('') > MAX_STRINGS)
        throw new ListFileError(
          'too_large',
          `the workbook has more than ${MAX_STRINGS.toLocaleString('en')} texts`,
        );
      if (name === 'rPh') isPhonetic = true;
      isText = name === 't' && !isPhonetic && strings.length > 0;
    },
    text(text) {
      if (isText) strings[strings.length - 1] += text;
    },
    close(name) {
      isText = false;
      if (name === 'rPh') isPhonetic = false;
    },
  });
  return strings;
}

/** By a cell's style, whether its number is a date. */
async function readDateStyles(zip: Zip): Promise<boolean[]> {
  const styles: boolean[] = [];
  if (!zip.has('xl/styles.xml')) return styles;
  const custom = new Set<string | undefined>();
  let isInCellStyles = false;
  await readXml(zip, 'xl/styles.xml', {
    open(name, attribute) {
      if (styles.length + custom.size > 2 * MAX_STYLES) return;
      if (name === 'cellXfs') isInCellStyles = true;
      const id = attribute('numFmtId');
      const code =
        attribute('formatCode')
          ?.slice(0, 255)
          .replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? '';
      if (name === 'numFmt' && /[ydh]/i.test(code)) custom.add(id);
      if (name === 'xf' && isInCellStyles) styles.push(custom.has(id) || DATE_FORMATS.test(id ?? ''));
    },
    close(name) {
      if (name === 'cellXfs') isInCellStyles = false;
    },
  });
  return styles;
}
