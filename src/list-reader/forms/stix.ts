import { type Reading, readEntry } from '../entry.js';
import type { Ruling } from '../verdict.js';
import { type JsonRecord, type RecordForm, textOf } from './record-form.js';

const TOKEN = /'(?:[^'\\]|\\.)*'?|[[\](),]|[!<>]?=|[^\s'[\](),=!<>]+|\S/g;
const MAX_PATTERN_LENGTH = 32 * 1024;
const ADDRESS_PATH = /^(?:ipv[46]-addr:value|network-traffic:(?:src|dst)_ref\.value)$/;
/** These say how the address is reached, and make it no less the indicator. */
const DETAIL_PATH = /^network-traffic:(?:(?:src|dst)_(?:ref\.type|port)|protocols)$/;

interface Comparison {
  path: string;
  operator: string;
  values: string[];
}

/** The addresses that match the pattern on their own. One that counts only together with something else does not. */
function readPattern(pattern: string): Reading[] {
  const tokens: string[] = pattern.replace(/\[(?:\*|\d+)\]/g, '').match(TOKEN) ?? [];
  if (pattern.length > MAX_PATTERN_LENGTH || !tokens.includes(']'))
    return ['the pattern is too long, or not whole'];
  const comparisons: Comparison[] = [];
  let isJoined = false;
  for (const token of tokens) {
    const last = comparisons.at(-1);
    if (/^[a-z][\w-]*:/.test(token)) comparisons.push({ path: token, operator: '', values: [] });
    else if (/^(?:AND|FOLLOWEDBY|REPEATS)$/i.test(token)) isJoined = true;
    else if (/^START$/i.test(token))
      comparisons.push({ path: 'network-traffic:protocols', operator: '', values: [] });
    else if (token.startsWith("'")) last?.values.push(token.slice(1, -1));
    else if (last?.values.length === 0 && token !== '(') last.operator += token.toUpperCase();
  }
  const tests = comparisons.filter(({ path }) => !DETAIL_PATH.test(path));
  if (!tests.some(({ path }) => ADDRESS_PATH.test(path))) return ['the pattern names no IP address'];
  const hasAlternatives = tokens.some((token) => /^OR$/i.test(token));
  const isSplitByOr = hasAlternatives && isEachAlternativeOneTest(tokens);
  if (isJoined && tests.length > 1 && !isSplitByOr)
    return ['the pattern needs more than one address to match'];
  return tests.flatMap(({ path, operator, values }) => {
    if (!ADDRESS_PATH.test(path)) return ['a part of the pattern is not an IP address'];
    return /^(?:=|IN|ISSUBSET)$/.test(operator)
      ? values.map(readEntry)
      : [`the pattern compares with ${operator}`];
  });
}

/** Whether every `OR` stands between whole observations, and each of those tests one thing besides its details. */
function isEachAlternativeOneTest(tokens: string[]): boolean {
  let tests = 0;
  let isInside = false;
  for (const token of tokens) {
    if (token === '[' || token === ']') {
      isInside = token === '[';
      tests = 0;
    } else if (!isInside && /^(?:AND|FOLLOWEDBY|REPEATS)$/i.test(token)) return false;
    else if (/^[a-z][\w-]*:/.test(token) && !DETAIL_PATH.test(token) && ++tests > 1) return false;
  }
  return true;
}

function rulingOf(record: JsonRecord): Ruling {
  if (textOf(record, 'revoked') === 'true') return 'inactive';
  const kinds = `${textOf(record, 'indicator_types')},${textOf(record, 'labels')}`.split(',');
  if (kinds.includes('benign')) return 'allow';
  return Date.parse(textOf(record, 'valid_until')) < Date.now()
    ? { unknown: 'the indicator has expired' }
    : 'listed';
}

/** STIX 2: the patterns of indicators, and address objects. */
export const stix: RecordForm = {
  name: 'stix',
  recognises: (start) =>
    /"type"\s*:\s*"bundle"|"(?:bundle|indicator)--[\da-f]|"pattern"\s*:\s*"\(*\[\(*[a-z][\w-]*:/.test(start),
  read(record, tally) {
    const type = textOf(record, 'type');
    const value = record.members.get('value');
    const pattern = record.members.get('pattern');
    if (value && /^ipv[46]-addr$/.test(type)) tally.add(readEntry(value.text), value, rulingOf(record));
    if (!pattern || (type !== 'indicator' && type !== '')) return;
    const language = textOf(record, 'pattern_type') || 'stix';
    const readings =
      language === 'stix' ? readPattern(pattern.text) : [`the pattern is in ${language}, not STIX`];
    const ruling = rulingOf(record);
    for (const reading of readings) tally.add(reading, pattern, ruling);
  },
};
