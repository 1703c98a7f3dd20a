// What packet filters share, whatever their syntax: chains of rules that jump to each other, and named sets.
import type { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type Reading, isEntry, isEverything } from '../entry.js';
import type { Line } from '../line-window.js';
import { ListFileError } from '../list-file-error.js';
import type { Tally } from '../tally.js';
import { type Action, type Ruling, unknownVerdict } from '../verdict.js';
import { type AddressSet, AddressSets, REMOVED } from './address-sets.js';
import { RuleList } from './rule-list.js';

export interface Match {
  /** Addresses that stand in the rule itself are a set without a name. */
  readonly set: AddressSet;
  readonly side: 'source' | 'destination';
  readonly isNegated: boolean;
}

export interface FirewallRule {
  readonly line: Line;
  readonly matches: Match[];
  /** `other` is a chain to jump to if there is one of that key, and otherwise a verdict that is not known. */
  readonly target: Action | 'return' | { readonly other: string; readonly chain?: string };
  /** Which of the matched addresses' packets it takes: all, those to some port or the like, or those past a limit. */
  readonly takes: 'all' | 'some' | 'excess';
}

export interface Chain {
  rules: FirewallRule[];
  /** Its packets are the host's own, so their source is no stranger. */
  isOutgoing: boolean;
  /** Why its rules do not count, unless a rule that does jumps to it. */
  doubt?: Ruling;
}

export const NO_JUMP: Ruling = { unknown: 'no rule in use jumps to this chain' };
export const MAYBE_REMOVED: Ruling = { unknown: 'a later line may remove this rule' };

const MAX_JUMPS = 32;
/** Each costs as much as the file is long. */
const MAX_REMOVALS = 1000;
const DESTINATION: Ruling = { unknown: 'a destination, not the source of incoming traffic' };
const OWN_TRAFFIC: Ruling = { unknown: 'the rule is for outgoing traffic' };
const LIMITED: Ruling = { unknown: 'the rule applies only past a limit, or to certain content' };
const UNREACHED: Ruling = { unknown: 'the rule is never reached' };
const ALL_BUT: Ruling = { unknown: 'the rule is for every address but this one' };
const NARROWED: Ruling = { unknown: 'the rule matches only the sources that are in several sets at once' };
/** Keeps the number of a rule, and does nothing. */
const PLACEHOLDER: FirewallRule = {
  line: { number: 0, text: '' },
  matches: [],
  target: { other: '' },
  takes: 'some',
};

export class Firewall {
  readonly sets: AddressSets;
  private readonly chains = new Map<string, Chain>();
  private readonly walked = new Set<Chain>();
  private readonly outcomes = new Map<Chain, Action | undefined>();
  private readonly removed: Chain[] = [];
  private removals = 0;

  constructor(readonly tally: Tally) {
    this.sets = new AddressSets(tally);
  }

  chain(key: string): Chain {
    let chain = this.chains.get(key);
    if (!chain) {
      this.tally.hold('rules and blocks');
      chain = { rules: [], isOutgoing: /(?:^|\s)(?:output|postrouting)$/i.test(key) };
      this.chains.set(key, chain);
    }
    return chain;
  }

  append(key: string, rule: FirewallRule): void {
    this.tally.hold('rules and blocks');
    this.chain(key).rules.push(rule);
  }

  /** For a script's command that deletes a rule. The addresses of a deleted block are blocked by no other rule. */
  delete({ line, target, matches }: FirewallRule): void {
    const sources = matches.filter(({ side }) => side === 'source');
    if (target !== 'block' || sources.length === 0)
      return void this.tally.reject(line, 'the rule that this deletes is read all the same');
    for (const { set } of sources)
      for (const { reading } of set.members) this.tally.add(reading, line, 'inactive');
  }

  /** Empties the chains whose keys match. */
  flush(matches: (key: string) => boolean, doubt: Ruling = REMOVED): void {
    this.countRemoval();
    for (const [key, chain] of this.chains) if (matches(key)) this.retire(chain.rules.splice(0), doubt);
  }

  /**
   * Removes the rule with this number, from 1. Unless the file gives the whole chain, older rules may stand before
   * the file's own, so any of the file's up to that number may be the one.
   */
  removeAt(key: string, number: number, isWhole: boolean): void {
    this.countRemoval();
    const { rules } = this.chain(key);
    if (isWhole) return this.retire(rules.splice(number - 1, 1), REMOVED);
    const candidates = rules.slice(0, number);
    this.retire(
      candidates.filter((rule) => rule !== PLACEHOLDER),
      MAYBE_REMOVED,
    );
    rules.fill(PLACEHOLDER, 0, number).splice(number - 1, 1);
  }

  countRemoval(): void {
    if (++this.removals > MAX_REMOVALS)
      throw new ListFileError('too_large', `the script removes rules more than ${MAX_REMOVALS} times`);
  }

  private retire(rules: FirewallRule[], doubt: Ruling): void {
    if (rules.length > 0) this.removed.push({ rules, isOutgoing: false, doubt });
  }

  /** The match for addresses that stand in a rule. There is none if they are all addresses. */
  matchOf(readings: Reading[], line: Line, side: Match['side'], isNegated = false): Match[] {
    if (!isNegated && readings.some((reading) => isEntry(reading) && isEverything(reading))) return [];
    return [{ set: { members: readings.map((reading) => ({ reading, line })) }, side, isNegated }];
  }

  /** Each chain that no other jumps to is a list of its own, and incoming traffic is looked at first. */
  async finish(slicer: TimeSlicer): Promise<void> {
    const chains = [...this.chains.values(), ...this.removed];
    const targets = new Set(chains.flatMap(({ rules }) => rules.map((rule) => this.targetOf(rule))));
    const rank = (chain: Chain): number =>
      targets.has(chain) ? 3 : chain.doubt ? 2 : Number(chain.isOutgoing);
    for (const chain of chains.sort((a, b) => rank(a) - rank(b))) {
      const list = new RuleList(this.tally);
      await this.walk(
        chain,
        list,
        { depth: 0, takesAll: true, isOutgoing: chain.isOutgoing, doubt: chain.doubt },
        slicer,
      );
      await list.finish(slicer);
    }
    await this.sets.finish(
      chains.some(({ rules }) => rules.length > 0),
      slicer,
    );
  }

  /** A chain is read where it is first jumped to, so the work is that of the file's rules, once each. */
  private async walk(
    chain: Chain,
    list: RuleList,
    path: { depth: number; takesAll: boolean; isOutgoing: boolean; doubt: Ruling | undefined },
    slicer: TimeSlicer,
  ): Promise<void> {
    if (this.walked.has(chain) || path.depth > MAX_JUMPS) return;
    this.walked.add(chain);
    let isOver = false;
    let takesAll = path.takesAll;
    for (const rule of chain.rules) {
      if (slicer.due()) await slicer.pause();
      const isForAll = rule.matches.length === 0 && rule.takes === 'all';
      const next = this.targetOf(rule);
      if (next && !isOver)
        await this.walk(
          next,
          list,
          { ...path, depth: path.depth + 1, takesAll: takesAll && isForAll },
          slicer,
        );
      const ruling = isOver ? UNREACHED : path.isOutgoing ? OWN_TRAFFIC : this.rulingOf(rule);
      // What a rule in doubt lets in is still not blocked.
      const isTaken = ruling === 'block' || this.tally.action === 'allow';
      await this.addMatches(rule, isTaken ? (path.doubt ?? ruling) : ruling, list, slicer);
      if (isForAll && !isOver && typeof rule.target === 'string') {
        if (takesAll && rule.target !== 'return') list.addDefault(rule.target === 'block');
        else isOver = true;
      }
      if (rule.target === 'return') takesAll = false;
    }
  }

  private async addMatches(
    rule: FirewallRule,
    ruling: Ruling,
    list: RuleList,
    slicer: TimeSlicer,
  ): Promise<void> {
    const sources = rule.matches.filter(({ side }) => side === 'source');
    const named = sources.filter(({ isNegated }) => !isNegated);
    // A block of some ports must not outweigh a later rule that lets the same address in.
    const isPartial = ruling === 'block' && (rule.takes === 'some' || sources.length < rule.matches.length);
    if (isPartial && named.length > 0)
      this.tally.warn(rule.line, 'the rule blocks only some traffic, and a list blocks all of it');
    const use = ({ set }: Match, verdict: Ruling, isWeak = false): Promise<void> =>
      this.sets.use(set, verdict, { list, isWeak }, slicer);

    if (sources.length === 0) for (const match of rule.matches) await use(match, DESTINATION);
    for (const match of sources.filter(({ isNegated }) => isNegated)) {
      // Alone, "drop all but these" leaves them to the later rules.
      await use(match, ruling === 'block' ? 'allow' : ALL_BUT, named.length === 0);
    }
    for (const match of named)
      await use(match, named.length > 1 && ruling === 'block' ? NARROWED : ruling, isPartial);
  }

  private rulingOf(rule: FirewallRule): Ruling {
    const { target, takes } = rule;
    if (target === 'allow' || target === 'return') return 'allow';
    const next = this.targetOf(rule);
    const ruling =
      target === 'block' ? target : ((next && this.outcomeOf(next, 0)) ?? unknownVerdict(target.other));
    return ruling === 'block' && takes === 'excess' ? LIMITED : ruling;
  }

  /** What a chain does to any address that is sent there: it blocks only if it lets nothing in first. */
  private outcomeOf(chain: Chain, depth: number): Action | undefined {
    if (this.outcomes.has(chain) || depth > MAX_JUMPS) return this.outcomes.get(chain);
    this.outcomes.set(chain, undefined);
    for (const rule of chain.rules) {
      if (rule.matches.some(({ side }) => side === 'source')) continue;
      if (rule.target === 'return') break;
      const next = this.targetOf(rule);
      const outcome = next ? this.outcomeOf(next, depth + 1) : rule.target;
      if (outcome === 'allow' || (outcome === 'block' && rule.takes === 'all' && rule.matches.length === 0)) {
        this.outcomes.set(chain, outcome);
        break;
      }
    }
    return this.outcomes.get(chain);
  }

  private targetOf({ target }: FirewallRule): Chain | undefined {
    return typeof target === 'object' && target.chain !== undefined
      ? this.chains.get(target.chain)
      : undefined;
  }
}
