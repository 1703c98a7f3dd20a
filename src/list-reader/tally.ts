import { type Cidr, covers, endOf, isHost, prefixOf } from '../ip/cidr.js';
import { NEVER_LISTED, PRIVATE, SPECIAL, whyTooWide } from '../ip/special.js';
import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { cutExceptions } from './cut-exceptions.js';
import { type Entry, type Reading, cidrsOfEntry, formatEntry, isEverything, rangeOfEntry } from './entry.js';
import type { Line } from './line-window.js';
import { ListFileError, excerpt, tooManyCidrs } from './list-file-error.js';
import { type Action, type Ruling, type Verdict, blocks } from './verdict.js';

export interface LineError {
  line: number;
  text: string;
  reason: string;
}

export interface Findings {
  /** The accepted entries less the exceptions, in file order. A range may take several, and duplicates stay. */
  cidrs: Cidr[];
  accepted: number;
  /** How many of the accepted entries overlap a special range. */
  special: number;
  rejected: number;
  errors: LineError[];
  excepted: number;
  exceptions: string[];
  warnings: LineError[];
}

export interface TallyOptions {
  /** `block` by default. */
  action?: Action;
  /** A file that yields more CIDRs is refused. */
  maxCidrs?: number;
  /** Rejects networks and ranges. */
  hostsOnly?: boolean;
}

export const MAX_EXAMPLES = 100;
/** More than a real list of the largest size holds. One short IPv6 range can make 200, so bytes do not bound memory. */
const MAX_CIDRS = 20_000_000;
/** What a form keeps with its line until the file ends takes far more memory than an entry, so it has lower limits. */
const MAX_HELD = { 'ordered entries': 2_000_000, 'set members': 2_000_000, 'rules and blocks': 500_000 };

const SPECIAL_IPV4 = [...NEVER_LISTED, ...PRIVATE]
  .filter((cidr) => typeof cidr === 'number')
  .map((cidr) => ({ cidr, end: Number(endOf(cidr)) }));

/** The entries that have one verdict. */
class Pile {
  readonly cidrs: Cidr[] = [];
  readonly examples: Entry[] = [];
  count = 0;
  special = 0;
}

/** Collects what a form finds. Only the whole file shows which entries an import takes. */
export class Tally {
  readonly action: Action;
  private readonly maxCidrs: number;
  private readonly hostsOnly: boolean;
  private readonly taken = new Pile();
  /** In an allow import, entries without a verdict: they are taken unless the file allows others by name. */
  private readonly unmarked = new Pile();
  private readonly opposite = new Pile();
  private readonly inactive = new Pile();
  private firstAllowed: Line | undefined;
  private rejected = 0;
  private readonly errors: LineError[] = [];
  private readonly warnings: LineError[] = [];
  private cidrCount = 0;
  private readonly held = { 'ordered entries': 0, 'set members': 0, 'rules and blocks': 0 };

  constructor({ action = 'block', maxCidrs = MAX_CIDRS, hostsOnly = false }: TallyOptions) {
    this.action = action;
    this.maxCidrs = maxCidrs;
    this.hostsOnly = hostsOnly;
  }

  /** `parts` is what other rules have left of the entry. Answers whether the entry is for the import to take. */
  add(reading: Reading, line: Line, ruling: Ruling = 'listed', parts?: Cidr[]): boolean {
    if (typeof reading === 'string') return this.reject(line, reading);
    if (typeof ruling === 'object') return this.reject(line, ruling.unknown);
    const marks = typeof reading === 'object' ? reading : undefined;
    const verdict = marks?.isNegated ? negated(ruling) : ruling;
    const pile = this.pileFor(verdict);
    const isTaken = pile === this.taken || pile === this.unmarked;
    const refusal = isTaken ? this.whyRefused(reading) : undefined;
    if (refusal) return this.reject(line, refusal);
    // A rule for every address is the file's default, and no exception.
    if (!isTaken && isEverything(reading)) return false;

    if (marks?.warning) this.warn(line, marks.warning);
    if (verdict === 'allow') this.firstAllowed ??= line;
    if (++pile.count <= MAX_EXAMPLES) pile.examples.push(reading);
    if (isSpecial(reading)) pile.special++;
    const before = pile.cidrs.length;
    if (!parts && typeof reading !== 'object') pile.cidrs.push(reading);
    else for (const cidr of parts ?? cidrsOfEntry(reading)) pile.cidrs.push(cidr);
    this.cidrCount += pile.cidrs.length - before;
    if (this.cidrCount > this.maxCidrs) throw tooManyCidrs(this.maxCidrs);
    return isTaken;
  }

  reject(line: Line, reason: string): false {
    if (++this.rejected <= MAX_EXAMPLES) this.errors.push(lineError(line, reason));
    return false;
  }

  /** For lines that were rejected before it was known that they belong to the list. */
  addRejected(count: number, first: LineError[]): void {
    this.rejected += count;
    this.errors.push(...first);
  }

  warn(line: Line, reason: string): void {
    if (this.warnings.length < MAX_EXAMPLES) this.warnings.push(lineError(line, reason));
  }

  /** A form calls this for whatever it keeps until the end of the file. */
  hold(kind: keyof typeof MAX_HELD): void {
    if (++this.held[kind] <= MAX_HELD[kind]) return;
    throw new ListFileError(
      'too_large',
      `the file has more than ${MAX_HELD[kind].toLocaleString('en')} ${kind}`,
    );
  }

  /** Lets a form stop before it makes more pieces of one entry than the file may have. */
  checkRoomFor(cidrs: number): void {
    if (this.cidrCount + cidrs > this.maxCidrs) throw tooManyCidrs(this.maxCidrs);
  }

  async finish(slicer: TimeSlicer): Promise<Findings> {
    const { action, maxCidrs, firstAllowed, unmarked, opposite, inactive } = this;
    const taken = firstAllowed ? [this.taken] : [this.taken, unmarked];
    const against = firstAllowed ? [opposite, unmarked] : [opposite];
    const excepted = [...against, inactive];
    if (firstAllowed && unmarked.count > 0)
      this.warn(firstAllowed, 'the file has exceptions such as this one, so only those are allowed');
    const holes = cidrsIn(action === 'block' ? excepted : against);
    const sum = (piles: Pile[], key: 'count' | 'special'): number =>
      piles.reduce((total, pile) => total + pile[key], 0);
    return {
      cidrs: await cutExceptions(
        cidrsIn(taken),
        holes,
        { removesCovered: action === 'block', maxCidrs },
        slicer,
      ),
      accepted: sum(taken, 'count'),
      special: sum(taken, 'special'),
      rejected: this.rejected,
      errors: firstByLine(this.errors),
      excepted: sum(excepted, 'count'),
      exceptions: excepted
        .flatMap(({ examples }) => examples)
        .slice(0, MAX_EXAMPLES)
        .map(formatEntry),
      warnings: firstByLine(this.warnings),
    };
  }

  private pileFor(verdict: Verdict): Pile {
    if (verdict === 'inactive') return this.inactive;
    if (this.action === 'block') return blocks(verdict) ? this.taken : this.opposite;
    if (verdict === 'listed') return this.unmarked;
    return verdict === 'block' ? this.opposite : this.taken;
  }

  private whyRefused(entry: Entry): string | undefined {
    if (this.hostsOnly && !(typeof entry === 'object' ? entry.first === entry.last : isHost(entry)))
      return 'expected a single address, not a network or a range';
    return typeof entry === 'number' && prefixOf(entry) >= 8 ? undefined : whyTooWide(rangeOfEntry(entry));
  }
}

export function lineError({ number, text }: Line, reason: string): LineError {
  return { line: number, text: excerpt(text), reason: excerpt(reason) };
}

/** An exception to what is allowed is not thereby blocked. */
export function negated(verdict: Ruling): Verdict {
  return blocks(verdict) ? 'allow' : 'inactive';
}

function firstByLine(errors: LineError[]): LineError[] {
  return errors.sort((a, b) => a.line - b.line).slice(0, MAX_EXAMPLES);
}

function cidrsIn(piles: Pile[]): Cidr[] {
  const [first = [], ...others] = piles.map(({ cidrs }) => cidrs).filter(({ length }) => length > 0);
  return others.length === 0 ? first : first.concat(...others);
}

function isSpecial(entry: Entry): boolean {
  return typeof entry === 'number'
    ? SPECIAL_IPV4.some(({ cidr, end }) => (entry >= cidr ? entry < end : covers(entry, cidr)))
    : SPECIAL.overlaps(rangeOfEntry(entry));
}
