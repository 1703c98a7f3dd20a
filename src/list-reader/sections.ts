import { mentionsAddress } from './entry.js';
import { type Verdict, verdictOfTitle } from './verdict.js';

const TITLE = /^[\s#;/*[="-]*([a-z][a-z46' _-]*)[\]:*#=",;|\s-]*$/i;
const MAX_TITLE_LENGTH = 80;

/** Follows headings such as `## Allowed` or `whitelist:`. Each holds until the next that gives a verdict. */
export class Sections {
  verdict: Verdict = 'listed';
  /** The verdict before the last heading, while only comments have followed that. */
  private before: Verdict | undefined;

  readTitle(text: string): boolean {
    const title = text.length > MAX_TITLE_LENGTH ? undefined : TITLE.exec(text)?.[1];
    const verdict = title === undefined ? undefined : verdictOfTitle(title);
    if (!verdict) return false;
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
