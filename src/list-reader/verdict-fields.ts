// Columns and JSON fields that say what is to be done with the address beside them.
import { looksLikeAddress } from './entry.js';
import { expiryReaderNamed } from './expiry.js';
import { namesNotes, wordsOf } from './names.js';
import {
  type Ruling,
  type Verdict,
  isOtherAction,
  saysDoNotBlock,
  sparesEntry,
  unknownVerdict,
  verdictOfRemark,
  verdictOfWord,
} from './verdict.js';

export type VerdictReader = (value: string) => Ruling;

const MAX_TAGS = 50;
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
    /^(?:(?:white|allow|safe)list(?:ed)?|trusted|exempt|excluded?|ignored?|benign|falsepositive|negated?|(?:donot|never|no)block)$/,
    'allow',
    'listed',
  ],
  [/^(?:enabled?|active)$/, 'listed', 'inactive'],
  [/^(?:disabled?|inactive|simulated|revoked|deleted|expired)$/, 'inactive', 'listed'],
];
const VERDICT_NAME =
  /^(?:(?:rule|firewall|fw|default|recommended|list)?action|aktion|verdict|decision|disposition|remediation|actiontaken)$/;
/** Words that add nothing to the name of a yes-or-no field, as in "Block this IP (Y/N)" or "Blocked on firewall". */
const NAME_FILLER =
  /\(.*\)|\by(?:es)? ?\/ ?no?\b|\b(?:this )?ip\b(?=\?)|\bthis ip\b|\b(?:on|in|at) (?:the )?(?:firewall|fw|waf)\b/gi;
const ALLOWLIST_NAME = /^(?!no[nt]?[ _-])[a-z]+[_-](?:allow|white|safe)_?list$/i;
const LIFTED = /^\w+ (?:(?:was|is) )?(?:removed|lifted|expired|revoked|cancell?ed|disabled)\b/i;
/** These hold a verdict in some files, and something else in others. */
const STATE_NAME =
  /^(?:status|state|mode|policy|access|rule|type|list|listtype|target|result|recommendation|class(?:ification)?)$/;
const CHALLENGE =
  /^(?:captcha|(?:js_|managed_)?challenge|throttle|gr[ae]ylist(?:ed)?|monitor|watch|log|no action)$/i;

/** For a field whose name says that it holds the verdict. A value that is not known rejects the entry. */
export function verdictReaderNamed(name: string): VerdictReader | undefined {
  const plain = wordsOf(name.slice(0, 200).replace(NAME_FILLER, ''))
    .join('')
    .replace(/^(?:is|attribute)(?=.{3})/, '');
  if (VERDICT_NAME.test(plain)) return readVerdict;
  const flag = FLAGS.find(([pattern]) => pattern.test(plain));
  if (!flag) return expiryReaderNamed(plain);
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
  if (namesTags(name)) return readTags;
  if (STATE_NAME.test(wordsOf(name).join('')))
    return (value) =>
      verdictOfRemark(value) ??
      verdictOfQualified(value) ??
      verdictOfRemark(firstWordOf(value)) ??
      (CHALLENGE.test(value) ? unknownVerdict(value) : 'listed');
  // Why an address is listed, "blocked" in a note, must not keep a plain list from being imported as allowed.
  return (value) => {
    if (sparesEntry(value) || ALLOWLIST_NAME.test(value)) return 'allow-remark';
    if (name === '' && isOtherAction(value)) return unknownVerdict(value);
    const verdict = verdictOfRemark(value) ?? 'listed';
    return verdict === 'block' && namesNotes(name) ? 'listed' : verdict;
  };
}

export function namesTags(name: string): boolean {
  return /^(?:tags?|labels?|flags)$/.test(wordsOf(name).at(-1) ?? '');
}

/** One tag, or several with separators between them. */
export function readTags(value: string): Ruling {
  const spares = (tag: string): boolean =>
    sparesEntry(tag) || ALLOWLIST_NAME.test(tag) || /^benign$/i.test(tag);
  if (spares(value) || value.split(/[,;|]/, MAX_TAGS).some((tag) => spares(tag.trim())))
    return 'allow-remark';
  const verdict = verdictOfRemark(value) ?? 'listed';
  return verdict === 'block' ? 'listed' : verdict;
}

export function readVerdict(value: string): Ruling {
  return (
    verdictOfWord(value) ??
    verdictOfQualified(value) ??
    verdictOfWord(firstWordOf(value)) ??
    unknownVerdict(value)
  );
}

/** Several words whose first would mislead or say nothing: "block removed", "partner, do not block". */
function verdictOfQualified(value: string): Verdict | undefined {
  if (LIFTED.test(value)) return 'inactive';
  return saysDoNotBlock(value) || ALLOWLIST_NAME.test(value) ? 'allow-remark' : undefined;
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
