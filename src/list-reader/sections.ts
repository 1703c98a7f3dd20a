import { mentionsAddress } from './entry.js';
import { type Verdict, saysDoNotBlock, verdictOfTitle } from './verdict.js';

/** Marks, numbers and emoji around words. With a colon inside it is a statement, such as "Removed: none". */
const TITLE = /^[^\p{L}\d]*(?:\d{1,2}[.)] )?(\p{L}[\p{L}46'’ _-]*)[^\p{L}\d]*$/u;
/** BIND's `acl "trusted" {` and pf's `table <trusted> persist {`. */
const NAMED_BLOCK = /^(?:acl|table)\s+["<]?([\w-]+)[">]?[a-z\s]*\{$/;
/** Not "scanners": a list of exceptions may have its own. */
const OFFENDERS = /^(?:known )?(?:attackers|abusers|spammers|offenders|bad (?:ips|hosts|actors))\s*$/i;
/** A banner that sends the reader elsewhere, or says how to use the list, heads nothing. */
const ADVICE = /\b(?:see|https?|outgoing|outbound|traffic)\b|\w\.(?:txt|conf)\b/i;
/** It ends a section of removed entries, and no other: a list of exceptions has current entries too. */
const CURRENT =
  /^[^\p{L}\d]*(?:(?:still|currently) )?(?:current|active|live|added|new|in force)(?: (?:entries|list|ips|addresses|bans|blocks))?[^\p{L}\d]*$/iu;
const MAX_TITLE_LENGTH = 80;

function verdictOfHeading(line: string): Verdict | undefined {
  const text = line.trim();
  if (text.length > MAX_TITLE_LENGTH || mentionsAddress(text) || ADVICE.test(text)) return undefined;
  // "Do not block" may be advice on how to use the file, unless it points at what follows.
  if (saysDoNotBlock(text) && /:\W*$|\b(?:block|ban) (?:these|the following)\W*$/i.test(text)) return 'allow';
  // What stands in brackets or after a dash only explains the heading.
  const [start = '', explanation = ''] = text.split(/(?<=\p{L}[*_]{0,2}) (?:\(|[-–—] )/u);
  const title = NAMED_BLOCK.exec(text)?.[1] ?? TITLE.exec(start)?.[1] ?? '';
  const verdict = OFFENDERS.test(title) ? 'block' : verdictOfTitle(title);
  const isTakenBack = /\b(?:none|not|no|mistake|error|accident\w*|wrongly)\b/i.test(explanation);
  return isTakenBack && !(verdict === 'allow' && saysDoNotBlock(explanation)) ? undefined : verdict;
}

/** Follows headings such as `## Allowed` or `whitelist:`. Each holds until the next that gives a verdict. */
export class Sections {
  verdict: Verdict = 'listed';
  /** The verdict before the last heading, while only comments have followed that. */
  private before: Verdict | undefined;
  /** The verdict of the last section that was not one of removed entries. */
  private inForce: Verdict = 'listed';

  readTitle(text: string): boolean {
    const resumes = this.verdict === 'inactive' && text.length <= MAX_TITLE_LENGTH && CURRENT.test(text);
    const verdict = resumes ? this.inForce : verdictOfHeading(text);
    if (!verdict) return false;
    if (this.verdict !== 'inactive') this.inForce = this.verdict;
    this.before = this.verdict;
    // Any plain list may call itself a blocklist, and still be imported as allowed.
    this.verdict = verdict === 'block' ? 'listed' : verdict;
    return true;
  }

  readComment(text: string): void {
    if (this.readTitle(text) || this.before === undefined || !mentionsAddress(text)) return;
    // The heading was that of some addresses that are commented out. A remark that quotes an address is not one.
    if (/^[\s#;/*-]*[\da-f]+[.:]/i.test(text)) this.verdict = this.before;
    this.before = undefined;
  }

  /** Says that a line with content has come. */
  begin(): void {
    this.before = undefined;
  }
}
