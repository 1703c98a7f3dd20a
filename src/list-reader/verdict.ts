import { wordsOf } from './names.js';

/** What an import makes of its entries. */
export type Action = 'block' | 'allow';

/**
 * What a file says about an entry.
 * - `listed`: nothing, so the entry is what the import makes of it.
 * - `allow-remark`: a remark calls it harmless. It is never blocked, but the file may still be a plain list.
 * - `inactive`: it is disabled, simulated or only watched. It is never blocked, and never allowed either.
 */
export type Verdict = Action | 'listed' | 'allow-remark' | 'inactive';

/** A verdict, or the reason why the line has none that can be followed. */
export type Ruling = Verdict | { readonly unknown: string };

const ALLOW =
  /^(?:(?:allow|permit|accept|exempt|exclude?|except|ignore?|bypass|unblock|unban|trust)(?:ed|ted|ned)?|(?:allow|white|safe|pass)list(?:ed)?|exception|benign|harmless|legit(?:imate)?|falsepositive|(?:donot|dont|never|no|not)(?:block|ban)(?:ed|ned)?|nomatch|dunno|erlaub(?:t|en))$/;
/** Verdicts in a column of verdicts, and ordinary words elsewhere: OK is also Oklahoma. */
const WEAK_ALLOW = /^(?:ok|pass(?:ed)?|safe|clean|good|white|skip|grant(?:ed)?)$/;
const BLOCK =
  /^(?:(?:block|drop|reject|ban|discard|refuse?|disallow)(?:ed|ped|ned)?|den(?:y|ied)|(?:black|block|deny|ban)list(?:ed)?|blackhole|tarpit|malicious|gesperrt|sperren)$/;
const WEAK_BLOCK = /^(?:black|bad)$/;
const INACTIVE = /^(?:disabled|inactive|expired|revoked|removed|delisted|deleted|simulated)$/;
/** Actions that do not block, and Postfix's restrictions, which a table may hold with no action that shows its form. */
const OTHER_ACTION =
  /^(?:gr[ae]y_?list\w*|postgrey|(?:check|permit|reject|smtpd|warn_if)_\w+|\w+_(?:restrictions?|class|policy|checks?)|permissive|restrictive|captcha|challenge|throttle|rate_?limit|quarantine)$/i;
const ANY_STRONG = new RegExp([ALLOW, BLOCK, INACTIVE].map(({ source }) => source).join('|'));
const MAX_WORD_LENGTH = 30;

/** An order, unlike "not blocked" or "never banned", which tell what has happened. */
const DO_NOT_BLOCK =
  /\b(?:do not|don['’]?t|never|not to) (?:block|ban|blacklist)\b|(?:\bnot|\bnever|n['’]t)(?: to)? be (?:blocked|banned|blacklisted)\b|\bnot for blocking\b/i;
/** A quick test that most notes of a large list fail. */
const MAY_SPARE = /block|ban|list|allow|false|trust/i;
const MAX_NOTE_LENGTH = 200;
/** Words of a title that say what is listed, and nothing of what is done with it. */
const TITLE_FILLER =
  /^(?:our|my|the|these|those|following|below|please|always|are|to|be|ips?|(?:ip)?v[46]|address(?:es)?|hosts|networks|nets|subnets|ranges|cidrs|entries|sources|clients|servers|proxies|partners|offices?)$/;

const ALLOW_IN_NAME =
  /(?<!dis|un|not|no|non)(?:allow|white|trust|permit|accept|friend|exempt|except|exclu|ignore|bypass|safelist|passlist|goodguy|unban|unblock)|(?:no|not|never|dont)(?:block|ban)/;
const BLOCK_IN_NAME =
  /(?<!net|ip|cidr|address)block|black|den[yi]|drop|reject|ban(?!k|d)|bad|abus|attack|spam|scan|brute|bogon|threat|malic|disallow|untrust|f2b/;

export function blocks(verdict: Ruling): boolean {
  return verdict === 'block' || verdict === 'listed';
}

export function unknownVerdict(word: string): Ruling {
  return {
    unknown: word === '' ? 'the verdict is missing' : `"${word.slice(0, 40)}" is not a known verdict`,
  };
}

/** A word that stands where a verdict belongs. */
export function verdictOfWord(word: string): Verdict | undefined {
  const plain = lettersOf(word);
  if (ALLOW.test(plain) || WEAK_ALLOW.test(plain)) return 'allow';
  if (BLOCK.test(plain) || WEAK_BLOCK.test(plain)) return 'block';
  return INACTIVE.test(plain) ? 'inactive' : undefined;
}

/** A word that stands where anything may, so only one that can mean nothing else counts. */
export function verdictOfRemark(word: string): Verdict | undefined {
  const plain = lettersOf(word);
  if (!ANY_STRONG.test(plain)) return undefined;
  if (ALLOW.test(plain)) return 'allow-remark';
  if (BLOCK.test(plain)) return 'block';
  return INACTIVE.test(plain) ? 'inactive' : undefined;
}

export function isOtherAction(word: string): boolean {
  return word.length <= 2 * MAX_WORD_LENGTH && OTHER_ACTION.test(word);
}

export function saysDoNotBlock(text: string): boolean {
  return text.length <= MAX_NOTE_LENGTH && DO_NOT_BLOCK.test(text);
}

/** A comment or a note spares its entry by an order, or by a first clause that is only a verdict: "whitelisted, ours". */
export function sparesEntry(note: string): boolean {
  if (!MAY_SPARE.test(note)) return false;
  if (saysDoNotBlock(note)) return true;
  const [clause = ''] = note.slice(0, MAX_NOTE_LENGTH).split(/[,(]| [-–—] /, 1);
  return /allow|list|false|trust/i.test(clause) && !clause.includes('?') && ALLOW.test(lettersOf(clause));
}

/** The name of a set, an address list or a variable, such as `trusted_v4`. */
export function verdictOfName(name: string): Action | undefined {
  const plain = wordsOf(name).join('');
  if (ALLOW_IN_NAME.test(plain)) return 'allow';
  return BLOCK_IN_NAME.test(plain) ? 'block' : undefined;
}

/** A heading or a JSON key that says nothing but the verdict, such as "Allowed addresses". */
export function verdictOfTitle(title: string): Verdict | undefined {
  if (title.length > 2 * MAX_WORD_LENGTH) return undefined;
  const words = wordsOf(title).filter((word) => !TITLE_FILLER.test(word));
  const phrase = words.join('');
  const verdict = verdictOfRemark(phrase) ?? verdictOfRemark(phrase.replace(/(?:list|s)$/, ''));
  return verdict === 'allow-remark' ? 'allow' : verdict;
}

/** Of two things said about one entry, the one that is further from blocking it. */
export function milder(a: Ruling, b: Ruling): Ruling {
  const rank = (ruling: Ruling): number =>
    typeof ruling === 'object'
      ? 2.5
      : ['listed', 'block', 'allow-remark', 'allow', 'inactive'].indexOf(ruling);
  return rank(b) > rank(a) ? b : a;
}

function lettersOf(word: string): string {
  return word.length > MAX_WORD_LENGTH || /\d/.test(word)
    ? ''
    : word
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[^a-z]/g, '');
}
