import { type Reading, isEntry, mentionsAddress, readEntry } from '../entry.js';
import { commentOf, readLeadingEntries } from '../leading-entries.js';
import type { Line } from '../line-window.js';
import { addNotedExceptions } from '../noted-exceptions.js';
import type { Sections } from '../sections.js';
import type { Tally } from '../tally.js';
import { holdVerdicts, readVerdict, remembering } from '../verdict-fields.js';
import {
  type Ruling,
  isOtherAction,
  milder,
  saysDoNotBlock,
  sparesEntry,
  unknownVerdict,
  verdictOfRemark,
  verdictOfTitle,
  verdictOfWord,
} from '../verdict.js';
import type { LineReader, Sample } from './form.js';
import { LOG_LINE, isAccessLogLine } from './log.js';
import { labelledRange } from './peer-guardian.js';

export const BULLET = /^(?:[-*+>–—]\s+(?:\[[ xX]\]\s+)?|[•◦▪‣·●]\s*|\(?\d{1,6}[.)]\s+)/;
/** Most lines of a large list: an entry with a count or a comment after it. */
const ENTRY_AND_NOISE = /^([\d./]+)(?:[\t ]+(?:\d+$|[#;]))/;
const NEGATED_LAST_WORD = /(?:\bnot|\bnever|\bno longer|n['’]t) (?!block|ban)\p{L}+\P{L}*$/iu;
const TWO_WORD_VERDICT =
  /\b(?:(?:do not|don't|never|not) (?:block|ban)|false positive|(?:white|allow) list)/i;
const VERDICT_FIRST = /^([a-z][a-z -]{1,40}(?=:\s)|[a-z-]+):?\s+(?:from\s+)?(?=\S)/i;

/** Entries at the start of each line. It reads whatever no other form does, so it has no `recognises`. */
export function openPlainList(tally: Tally, sample: Sample, sections: Sections): LineReader {
  const remarks = sample.content.map((text) => wordsIn(readLeadingEntries(text).remark)[0] ?? '');
  const hasVerdicts = holdVerdicts(remarks) && remarks.filter(Boolean).length * 2 > remarks.length;

  const rulingOf = remembering(hasVerdicts ? rulingOfVerdict : rulingOfRemark);

  function read(line: Line): void {
    const simple = hasVerdicts ? undefined : readSimpleLine(line.text);
    const comment = commentOf(line.text);
    const standing = sparesEntry(comment) ? milder('allow-remark', sections.verdict) : sections.verdict;
    if (isEntry(simple)) return add(simple, line, standing, comment);
    if (/^[\s,|]*$|^(?:-{3,}|={3,}|\*{3,})$/.test(line.text) || sections.readTitle(line.text)) return;
    if (isAccessLogLine(line.text)) return void tally.reject(line, LOG_LINE);
    const { readings, ruling, remark = '' } = readLine(line.text.replace(BULLET, ''), rulingOf);
    if (mentionsAddress(remark)) tally.warn(line, 'an address later in the line is not read');
    for (const reading of readings) add(reading, line, milder(ruling, standing), `${remark} ${comment}`);
  }

  function add(reading: Reading, line: Line, ruling: Ruling, note: string): void {
    if (tally.add(reading, line, ruling)) addNotedExceptions(reading, note, line, tally);
  }
  return { read };
}

function readSimpleLine(text: string): Reading | undefined {
  if (!/[\s#;,|]/.test(text)) return readEntry(text);
  const entry = ENTRY_AND_NOISE.exec(text)?.[1];
  return entry === undefined ? undefined : readEntry(entry);
}

function readLine(
  text: string,
  rulingOf: (remark: string) => Ruling,
): { readings: Reading[]; ruling: Ruling; remark?: string } {
  const { readings, remark } = readLeadingEntries(text);
  if (readings.some(isEntry)) {
    // A semicolon with no space around it may as well start a column as a comment.
    const column = /^[^\s;]+;(\w+)/.exec(text)?.[1] ?? '';
    return { readings, remark, ruling: rulingOf(remark || column) };
  }
  const [start = '', word = ''] = VERDICT_FIRST.exec(text) ?? [];
  const verdict = verdictOfWord(word) ?? verdictOfTitle(word);
  const after = verdict && readLeadingEntries(text.slice(start.length));
  // With more words it is a sentence, which may mean anything. It still must not end in a block of what it allows.
  if (verdict && after && isEntry(after.readings[0]) && (after.remark === '' || verdict !== 'block'))
    return { readings: after.readings, ruling: verdict };
  const range = labelledRange(text.split(/[#;]/, 1)[0]!.trim());
  return { readings: range === undefined ? readings : [readEntry(range)], ruling: 'listed' };
}

function rulingOfVerdict(remark: string): Ruling {
  const [word] = wordsIn(remark);
  return word === undefined ? 'listed' : readVerdict(word);
}

/** "allowed", "do not block", "(whitelisted) office" or "action=allow". */
function rulingOfRemark(remark: string): Ruling {
  const named = /\b(?:action|verdict)[=:] ?"?([\w-]+)/i.exec(remark)?.[1];
  if (named !== undefined) return readVerdict(named);
  const words = wordsIn(remark);
  const [first = ''] = words;
  if (first === 'OK' || words.includes('nomatch')) return 'allow';
  if (isOtherAction(first) && (words.length === 1 || first.includes('_'))) return unknownVerdict(first);
  if (words.length === 1) return verdictOfRemark(first) ?? 'listed';
  if (saysDoNotBlock(remark)) return 'allow-remark';
  const phrase = TWO_WORD_VERDICT.exec(remark)?.[0];
  const last = NEGATED_LAST_WORD.test(remark.slice(-60)) ? '' : words.at(-1);
  const verdict = verdictOfRemark(phrase ?? first) ?? verdictOfRemark(last ?? '') ?? 'listed';
  // In a sentence, "blocked" says why the address is here, and not which list it is for.
  return verdict === 'block' ? 'listed' : verdict;
}

function wordsIn(remark: string): string[] {
  return remark.match(/\p{L}[\p{L}\d'_-]*/gu) ?? [];
}
