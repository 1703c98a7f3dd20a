// Columns and JSON fields that say what is to be done with the address beside them.
import { looksLikeAddress } from './entry.js';
import { namesNotes, wordsOf } from './names.js';
import { type Ruling, type Verdict, unknownVerdict, verdictOfRemark, verdictOfWord } from './verdict.js';

export type VerdictReader = (value: string) => Ruling;

const YES = /^(?:1|true|t|yes|y|x|on|ja|wahr|oui|vrai|✓|✔\ufe0f?|✅)$/i;
const NO = /^(?:0|false|f|no|n|off|nein|falsch|non|faux|✗|❌)$/i;

/** By the name of a yes-or-no field: what yes and no mean. */
const FLAGS: readonly (readonly [RegExp, Verdict, Verdict])[] = [
  [
    /^(?:toids|ids|(?:should|to)?block(?:ed)?|ban(?:ned)?|deny|denied|(?:black|block)list(?:ed)?)$/,
    'block',
    'allow',
  ],
  [/^malicious$/, 'block', 'inactive'],
  [/^(?:allow(?:ed)?|permit(?:ted)?)$/, 'allow', 'block'],
  [
    /^(?:(?:white|allow|safe)list(?:ed)?|trusted|exempt|excluded?|ignored?|benign|falsepositive|(?:donot|never|no)block)$/,
    'allow',
    'listed',
  ],
  [/^(?:enabled?|active)$/, 'listed', 'inactive'],
  [/^(?:disabled?|inactive|simulated|revoked|deleted|expired)$/, 'inactive', 'listed'],
];
const VERDICT_NAME =
  /^(?:(?:rule|firewall|fw|default|recommended|list)?action|aktion|verdict|decision|disposition|remediation)$/;
/** These hold a verdict in some files, and something else in others. */
const STATE_NAME =
  /^(?:status|state|mode|policy|access|rule|type|list|listtype|target|result|class(?:ification)?)$/;
const CHALLENGE = /^(?:captcha|(?:js_|managed_)?challenge|throttle|monitor|watch|log)$/i;

/** For a field whose name says that it holds the verdict. A value that is not known rejects the entry. */
export function verdictReaderNamed(name: string): VerdictReader | undefined {
  const plain = wordsOf(name)
    .join('')
    .replace(/^(?:is|attribute)(?=.{3})/, '');
  if (VERDICT_NAME.test(plain)) return readVerdict;
  const flag = FLAGS.find(([pattern]) => pattern.test(plain));
  if (!flag) return undefined;
  const [, yes, no] = flag;
  return (value) => {
    if (YES.test(value)) return yes;
    if (NO.test(value)) return no;
    // Nothing ticked is no reason to block where a tick is.
    if (/^(?:|-|n\/a|null|none)$/i.test(value)) return yes === 'block' ? unknownVerdict('') : 'listed';
    // Under `banned` there may also be a date or a count. Under `whitelisted`, the same is a reason not to block.
    const mayBeDetail =
      looksLikeAddress(value) || ((yes === 'block' || yes === 'listed') && !/^(?:toids|block)$/.test(plain));
    return verdictOfWord(value) ?? (mayBeDetail ? 'listed' : unknownVerdict(value));
  };
}

/** For any other field, where a verdict counts if there is one. */
export function remarkReaderNamed(name: string): VerdictReader {
  // IRDB's own CSV has these, and an operator may call a category anything.
  if (name === 'categories') return () => 'listed';
  if (STATE_NAME.test(wordsOf(name).join('')))
    return (value) =>
      verdictOfRemark(value) ??
      verdictOfRemark(firstWordOf(value)) ??
      (CHALLENGE.test(value) ? unknownVerdict(value) : 'listed');
  // Why an address is listed, "blocked" in a note, must not keep a plain list from being imported as allowed.
  return (value) => {
    const verdict = verdictOfRemark(value) ?? 'listed';
    return verdict === 'block' && namesNotes(name) ? 'listed' : verdict;
  };
}

export function readVerdict(value: string): Ruling {
  return verdictOfWord(value) ?? verdictOfWord(firstWordOf(value)) ?? unknownVerdict(value);
}

/** As in `allow (office)`. */
function firstWordOf(value: string): string {
  return /^\w+(?=[\s:(])/.exec(value)?.[0] ?? '';
}

/** Whether values under a name that says nothing are verdicts: half are known, and one can be nothing else. */
export function holdVerdicts(values: string[]): boolean {
  const filled = values.filter((value) => value !== '');
  const known = filled.filter((value) => /^(?:allow|block)$/.test(verdictOfWord(value) ?? ''));
  const isCommand = (value: string): boolean =>
    /^(?:allow|permit|accept|deny|block|drop|reject|ban)$/i.test(value);
  const isMixed = new Set(known.map(verdictOfWord)).size > 1;
  return known.length * 2 >= filled.length && (isMixed || known.some(isCommand));
}

const MAX_REMEMBERED = 1000;
const MAX_REMEMBERED_LENGTH = 60;

/** A large file repeats the same few keys and values in every row. */
export function remembering<Result>(compute: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, { result: Result }>();
  return (text) => {
    if (text.length > MAX_REMEMBERED_LENGTH) return compute(text);
    let entry = known.get(text);
    if (!entry) {
      entry = { result: compute(text) };
      if (known.size < MAX_REMEMBERED) known.set(text, entry);
    }
    return entry.result;
  };
}
