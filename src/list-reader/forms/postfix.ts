import { type Reading, isEntry, negate, rangeOfEntry, readEntry, readEntryOrOctets } from '../entry.js';
import type { Line } from '../line-window.js';
import { RuleList } from '../rules/rule-list.js';
import { type Ruling, unknownVerdict, verdictOfWord } from '../verdict.js';
import type { Form, LineReader } from './form.js';

/** Sendmail's access file tags its keys, and is otherwise the same. */
const ROW = /^(?:Connect:)?(!?)\s*(?:IPv6:)?(\S+)\s*(.*)/i;
const ACTIONS: readonly (readonly [RegExp, Ruling])[] = [
  [/^(?:OK|DUNNO|RELAY|SKIP|permit\w*)(?:[\s,]|$)/i, 'allow'],
  [/^(?:(?:REJECT|DISCARD|DEFER)(?:[\s:]|$)|ERROR:|"?[45]\d\d\s+(?:[45]\.\d+\.\d+|\p{L}))/iu, 'block'],
  [/^(?:HOLD|WARN|INFO|FILTER|PREPEND|REDIRECT|BCC|DEFER_IF_(?:PERMIT|REJECT))(?:\s|$)/i, 'inactive'],
];

function rulingOf(action: string): Ruling {
  if (action === '' || action.startsWith('#')) return 'listed';
  const word = action.split(/\s/, 1)[0]!;
  const known = ACTIONS.find(([pattern]) => pattern.test(action))?.[1];
  return known ?? (/^[45]\d\d$/.test(word) ? 'block' : (verdictOfWord(word) ?? unknownVerdict(word)));
}

/** An IPv6 network is written `[2001:db8::]/32`. */
function readPattern(pattern: string): Reading {
  return readEntryOrOctets(pattern.replace(/^\[([^\]]*)\]/, '$1'));
}

function isWithin(inner: Reading, outer: Reading): boolean {
  if (!isEntry(inner) || !isEntry(outer)) return !isEntry(inner);
  const bounds = rangeOfEntry(outer);
  const { first, last } = rangeOfEntry(inner);
  return first >= bounds.first && last <= bounds.last;
}

/** Whether an indented line is the action of the line above it. */
function continues(above: string, text: string): boolean {
  return (
    !/\s/.test(above) &&
    above !== 'endif' &&
    /^(?!(?:end)?if\b)(?:[a-z][\w-]*|"?[45]\d\d|ERROR:\S*)(?:[\s,]|$)/i.test(text)
  );
}

function joiningActions(reader: LineReader): LineReader {
  let held: Line | undefined;
  return {
    read({ number, text: whole }) {
      const text = whole.trimStart();
      if (held && text !== whole && continues(held.text, text))
        held = { number: held.number, text: `${held.text} ${text}` };
      else {
        if (held) reader.read(held);
        held = { number, text };
      }
    },
    async finish(slicer) {
      if (held) reader.read(held);
      await reader.finish?.(slicer);
    },
  };
}

const MAX_NESTING = 32;

/** An access table. In a cidr table the first match decides; one without CIDRs is looked up narrowest first. */
export const postfix: Form = {
  name: 'postfix',
  keepsIndent: true,
  recognises({ content, indented }) {
    const isAction = (index: number): boolean =>
      index > 0 && indented.has(index) && continues(content[index - 1]!, content[index]!);
    const actions = content
      .map((line, index) => (isAction(index + 1) ? `${line} ${content[index + 1]}` : line))
      .filter((_, index) => !isAction(index))
      .filter((line) => !/^(?:if|endif)\b/i.test(line))
      .map((line) => ROW.exec(line)?.[3] ?? '');
    const known = actions.filter((action) => ACTIONS.some(([pattern]) => pattern.test(action)));
    // A count and a word, as in `192.0.2.1 412 hits`, is not enough.
    const isSure = known.some((action) =>
      /^(?:[A-Z]{2}|ok\b|reject|permit|dunno|\d{3} \d\.\d|(?:45[01]|55[0-4]) )/.test(action),
    );
    const hasHeader = /^[a-z_ \t]+$/i.test(content[0] ?? '') && /\b(?:ip|address|cidr)\b/i.test(content[0]!);
    return isSure && !hasHeader && known.length * 2 >= actions.length;
  },
  open(tally) {
    const rules = new RuleList(tally, 'narrowest');
    /** The patterns of the open `if` blocks. A negated one narrows nothing, once it is an exception. */
    const conditions: (Reading | undefined)[] = [];
    return joiningActions({
      read(line) {
        if (/^endif\b/i.test(line.text)) return void conditions.pop();
        const isIf = /^if\s/i.test(line.text);
        const [, not, pattern = '', action = ''] =
          ROW.exec(isIf ? line.text.slice(3).trim() : line.text) ?? [];
        const reading = readPattern(pattern);
        if (isIf || (pattern.includes('/') && isEntry(readEntry(pattern.replace(/[[\]]/g, '')))))
          rules.precedence = 'first';
        if (isIf) conditions.push(not ? undefined : reading);
        // "Reject all but these" spares them; "accept all but these" leaves them to the later lines.
        if (not && (isIf || rulingOf(action) !== 'allow')) rules.add(negate(reading), line, 'block');
        else if (not) tally.reject(line, 'the rule is for every address but this one');
        else if (isIf) return;
        else if (
          conditions.length > MAX_NESTING ||
          conditions.some((outer) => outer !== undefined && !isWithin(reading, outer))
        )
          tally.reject(line, 'the pattern reaches outside its "if" block');
        else rules.add(reading, line, rulingOf(action));
      },
      finish: (slicer) => rules.finish(slicer),
    });
  },
};
