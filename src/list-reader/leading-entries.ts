import { type Reading, isEntry, looksLikeAddress, negate, readEntry } from './entry.js';

export interface LeadingEntries {
  /** At least one. */
  readonly readings: Reading[];
  /** What follows them, up to any comment. */
  readonly remark: string;
}

const COMMENT = /#|;|(?<!:)\/\/(?!\d+$)/;
/** The common case, which is far quicker to see: words that can be no part of an entry, and no second one. */
const ENTRY_AND_WORDS =
  /^(\d[\d./]*)[\t ]+((?!to\b|and\b|but\b|except\b|excl|without\b|(?:net)?mask\b)[a-z]+(?: .*)?)$/i;
/** Other ways to write `except` before an address, with the brackets that may stand around both. */
const EXCEPT =
  /\s\(?(?:except(?: for)?|excluding|excl\.|but not|without):? (?=\d{1,3}\.\d|[\da-f]{1,4}:)([^()]*)\)?/i;
const WORD = /[,|]|[^\s,|]+/g;
const JOINER = /^(?:[-–—]|to|(?:net)?mask)$/i;
const TRAFFIC = /^\(?(?:(?:on|at|via) )?(?:(?:d|dst |dest )?port|proto|tcp|udp|icmp|dpt)\b/i;

export function withoutComment(text: string): string {
  const start = text.search(COMMENT);
  return start === -1 ? text : text.slice(0, start).trimEnd();
}

export function commentOf(text: string): string {
  const start = text.search(COMMENT);
  return start === -1 ? '' : text.slice(start + 1);
}

/** The entries that start the text, side by side. The first word that is no address starts a remark. */
export function readLeadingEntries(text: string): LeadingEntries {
  if (!/[\s#;,|]|\/\//.test(text)) return { readings: [readEntry(text)], remark: '' };
  const [, entry, remark = ''] = ENTRY_AND_WORDS.exec(text) ?? [];
  if (entry !== undefined) return { readings: [readEntry(entry)], remark: withoutComment(remark) };
  // A semicolon starts a comment, unless it stands between addresses as a comma would.
  const content = withoutComment(
    text.replace(/(?<=[\da-f]);(?= ?(?:\d+\.\d+\.\d+\.|[\da-f]{4}:[\da-f]*:))/gi, ','),
  );
  const words = content
    .replace(EXCEPT, ' except $1')
    .replace(/(?<=^|\s)!\s/g, '!')
    .replace(/[,|](?= ?255\.)|(?<=\.\d{1,3}[\d/`*]{0,5}):(?= \p{L})/gu, ' ')
    .match(WORD) ?? [''];
  const readings: Reading[] = [];
  let index = 0;
  let isExcepted = false;
  do {
    const length = wordsOfEntry(words, index);
    const reading = readEntry(length === 1 ? words[index]! : words.slice(index, index + length).join(' '));
    if (readings.length > 0 && /^0\.\d/.test(words[index]!))
      readings[readings.length - 1] = 'an address with a wildcard mask; write it as a CIDR';
    else if (length === 3 && !isExcepted && tellsOfTraffic(reading, words, index))
      readings.push('this may be a source and a destination; write a range as first-last');
    else readings.push(isExcepted ? negate(reading) : reading);
    index += length;
    while (words[index] === ',' || words[index] === '|' || words[index] === 'and') index++;
    if (words[index]?.toLowerCase() === 'except' && startsEntry(words[index + 1])) {
      isExcepted = true;
      index++;
    }
  } while (
    (readings.length > 1 || isEntry(readings[0]) || looksLikeAddress(words[0])) &&
    startsEntry(words[index])
  );
  return { readings, remark: words.slice(index).join(' ') };
}

/** The entry that starts a cell. A remark may follow it, but not a second entry, which would be lost. */
export function readLeadingEntry(text: string): Reading {
  const { readings } = readLeadingEntries(text);
  return readings.length === 1 ? readings[0]! : 'several addresses in one cell; give each its own row';
}

/** How many words make up the entry at `index`: what follows it counts if it could be a part of it. */
function wordsOfEntry(words: string[], index: number): number {
  const first = words[index]!;
  const second = words[index + 1] ?? '';
  const third = words[index + 2] ?? '';
  if (JOINER.test(second))
    return third === '' || /^[\d.]+$|::/.test(third) || looksLikeAddress(third) ? 3 : 1;
  if (/^::/.test(second)) return 1;
  return /[-–—]$/.test(first) || /^(?:[-–—/.:]\d|\/$|255\.)/.test(second) ? 2 : 1;
}

/** With words after it, `a to b` is a range only if it has the shape of one: whole /24s, or a part of one. */
function tellsOfTraffic(reading: Reading, words: string[], index: number): boolean {
  const next = words[index + 3] ?? '';
  if (
    typeof reading !== 'object' ||
    !/^\(?\p{L}/u.test(next) ||
    /^(?:and|except)$/i.test(next) ||
    startsEntry(next)
  )
    return false;
  const { first, last } = reading;
  const isWhole = first % 256n === 0n && last % 256n === 255n;
  if (isWhole || /mask/i.test(words[index + 1]!)) return false;
  return (
    TRAFFIC.test(words.slice(index + 3, index + 6).join(' ')) ||
    (words[index + 1] === 'to' && first / 256n !== last / 256n)
  );
}

/** A date, a time or a count is a remark, and an address with a slip in it is not. */
function startsEntry(word: string | undefined): boolean {
  if (word === undefined || word.length < 3) return false;
  return (
    /^\W{0,2}\d{1,3}(?:\[?\.\]?\d{1,3}){3}/.test(word) || (/[:*]/.test(word) && isEntry(readEntry(word)))
  );
}
