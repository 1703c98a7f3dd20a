import {
  type VerdictReader,
  namesTags,
  remarkReaderNamed,
  remembering,
  verdictReaderNamed,
} from './verdict-fields.js';
import { type Ruling, type Verdict, milder, verdictOfTitle } from './verdict.js';

/** What one JSON object says about the addresses in it. That is final only when the file has ended. */
export interface Scope {
  ruling: Ruling;
  readonly parent: Scope | undefined;
}

/** What a key means for verdicts. */
export interface KeyMeaning {
  /** Reads the key's value, as in `"action": "allow"`. */
  readonly read: VerdictReader;
  readonly namesVerdict: boolean;
  /** The values of its array speak for the object, as in `"tags": ["whitelist"]`. */
  readonly namesTags: boolean;
  /** For the addresses under the key, as in `"allow": […]`. */
  readonly title: Verdict | undefined;
}

/** As in the policies of AWS and Istio. Whatever the rule does, it does not do it to these addresses. */
const NEGATING_KEY = /^(?:.*:)?not(?:[_-]?(?:remote|source|src)?[_-]?(?:ip|cidr|addr)\w*|[_-]?in)?$/i;

export function verdictOfKey(key: string): Verdict | undefined {
  return NEGATING_KEY.test(key) ? 'inactive' : verdictOfTitle(key);
}

export function keyMeanings(): (key: string) => KeyMeaning {
  return remembering((key) => {
    const named = verdictReaderNamed(key);
    // A default is for the addresses that the file does not name.
    const read = /default/i.test(key) ? (): Ruling => 'listed' : remembering(named ?? remarkReaderNamed(key));
    const title = verdictOfKey(key);
    // Any plain list may call itself a blocklist, and still be imported as allowed.
    return {
      read,
      namesVerdict: named !== undefined,
      namesTags: namesTags(key),
      title: title === 'block' ? undefined : title,
    };
  });
}

export function note(scope: Scope, ruling: Ruling): void {
  if (ruling !== 'listed') scope.ruling = milder(scope.ruling, ruling);
}

/** The nearest object that gives a verdict decides, unless one around it is disabled. */
export function rulingIn(innermost: Scope | undefined): Ruling {
  let ruling: Ruling = 'listed';
  for (let scope = innermost; scope; scope = scope.parent) {
    if (ruling === 'listed' || scope.ruling === 'inactive') ruling = scope.ruling;
  }
  return ruling;
}
