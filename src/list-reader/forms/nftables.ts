import { MAX_LIST_LINE_LENGTH } from '../line-window.js';
import type { AddressSet } from '../rules/address-sets.js';
import { Firewall, type FirewallRule, type Match } from '../rules/firewall.js';
import type { Tally } from '../tally.js';
import type { Ruling } from '../verdict.js';
import { type Form, type LineReader, shows, skipOther } from './form.js';
import { readElement } from './nftables-element.js';
import { type Statement, Statements, type Token } from './nftables-statements.js';

const START =
  /^(?:(?:sudo\s+)?nft\s+)?["']?(?:table\s+(?:(?:ip6?|inet|bridge|netdev|arp)\s+)?[\w.-]+\s*\{|(?:add|insert|create)\s+(?:table|chain|set|element|rule)\s+(?:ip6?|inet|bridge|netdev)\s|(?:set|chain)\s+[\w.-]+\s*\{|(?:define\s+\w+|elements)\s*=\s*[{\d])/;
const FAMILY = /^(?:ip6?|inet|bridge|netdev|arp)$/;
/** Words of a rule that do not narrow it. Numbers and quoted strings belong to the word before them. */
const NEUTRAL = /^(?:counter|packets|bytes|log|prefix|level|flags|comment|handle|ip6?|\d+|".*)$/;
const LIMITING = /^(?:limit|quota|meter|count|hour|day|numgen|length)$/;

/** `ip filter input …` or `filter input …`: the table, the object in it, and the words after those. */
function splitName(tokens: Token[]): { table: string; name: string; rest: Token[] } {
  const [family, table, name, ...rest] = FAMILY.test(wordOf(tokens[0])) ? tokens : ['ip', ...tokens];
  return { table: `${wordOf(family)} ${wordOf(table)}`, name: wordOf(name), rest };
}

function wordOf(token: Token | undefined): string {
  return typeof token === 'string' ? token : '';
}

function targetOf(verdict: string, chain: string, table: string): FirewallRule['target'] {
  if (verdict === 'jump' || verdict === 'goto') return { other: chain, chain: `${table} ${chain}` };
  if (verdict === 'return') return verdict;
  return verdict === 'accept' ? 'allow' : 'block';
}

class Ruleset {
  readonly firewall: Firewall;
  private readonly variables = new Map<string, AddressSet>();

  constructor(private readonly tally: Tally) {
    this.firewall = new Firewall(tally);
  }

  read(statement: Statement): void {
    const { within, tokens, line } = statement;
    const [kind, ...header] = within.at(-1) ?? [];
    const [first, second, third, fourth] = tokens;
    if (first === 'define' && typeof second === 'string' && third === '=') {
      const set = this.firewall.sets.get(second, `$${second}`);
      this.variables.set(`$${second}`, set);
      this.fill(set, fourth, statement);
    } else if (kind === 'chain' || kind === 'set' || kind === 'map') {
      const outer = within.at(-2)?.slice(1) ?? (header.length > 1 ? [] : ['filter']);
      const { table, name } = splitName([...outer, ...header]);
      if (kind === 'chain') this.addRule(table, name, statement);
      else if (first === 'elements')
        this.fill(this.firewall.sets.get(name, `${table} ${name}`), third, statement);
    } else if (first === 'elements') this.fill(this.firewall.sets.get(''), third, statement);
    else if (second === 'element' || second === 'rule') {
      const { table, name, rest } = splitName(tokens.slice(2));
      if (first === 'delete' || first === 'destroy')
        this.fill(this.firewall.sets.get(name, `${table} ${name}`), rest[0], statement, 'inactive');
      else if (second === 'element')
        this.fill(this.firewall.sets.get(name, `${table} ${name}`), rest[0], statement);
      // An inserted rule is read apart from the others, so that where it stands can block nothing that they allow.
      else
        this.addRule(table, first === 'insert' ? `line-${line.number} ${name}` : name, {
          ...statement,
          tokens: rest,
        });
    } else if (first === 'flush') this.flush(wordOf(second), tokens.slice(2));
    else skipOther(this.tally, line);
  }

  /** Flushing a table leaves its sets as they are, and no flush touches a variable. */
  private flush(kind: string, tokens: Token[]): void {
    const { firewall } = this;
    const { table, name } = splitName(tokens);
    if (kind === 'ruleset') {
      const family = tokens.length > 0 ? `${wordOf(tokens[0])} ` : '';
      firewall.flush((key) => key.startsWith(family));
      firewall.sets.flush((key) => key.startsWith(family) && !key.startsWith('$'));
    } else if (kind === 'set' || kind === 'map') {
      firewall.countRemoval();
      firewall.sets.flush((key) => key === `${table} ${name}`);
    } else if (kind === 'table' || kind === 'chain')
      firewall.flush((key) => key.startsWith(`${table} `) && (kind === 'table' || key.endsWith(` ${name}`)));
  }

  private fill(set: AddressSet, token: Token | undefined, { line }: Statement, ruling?: Ruling): void {
    const { sets } = this.firewall;
    const lone = typeof token === 'string' ? readElement([token], line, this.tally) : undefined;
    for (const element of Array.isArray(token) ? token : lone ? [lone] : []) {
      const variable = element.variable === undefined ? undefined : this.variables.get(element.variable);
      if (variable && variable !== set) sets.include(set, variable);
      else set.members.push(ruling ? { ...element, ruling } : element);
    }
  }

  private addRule(table: string, chain: string, statement: Statement): void {
    const { tokens, line } = statement;
    const key = `${table} ${chain}`;
    if (tokens[0] === 'type')
      return void (this.firewall.chain(key).isOutgoing =
        tokens.includes('output') || tokens.includes('postrouting'));
    if (tokens[0] === 'policy' || tokens[0] === 'comment') return;
    const matches: Match[] = [];
    let takes: FirewallRule['takes'] = 'all';
    let target: FirewallRule['target'] = { other: '' };
    for (let index = 0; index < tokens.length; index++) {
      const word = wordOf(tokens[index]);
      if (
        (word === 'saddr' || word === 'daddr') &&
        tokens[index - 1] !== 'ether' &&
        tokens[index - 1] !== 'fib'
      ) {
        const operand = this.operandAt(index + 1, table, statement);
        index = operand.end;
        if (operand.isMap) target = 'block';
        if (operand.isConcatenated && takes === 'all') takes = 'some';
        if (operand.set)
          matches.push({
            set: operand.set,
            side: word === 'saddr' ? 'source' : 'destination',
            isNegated: operand.isNegated,
          });
      } else if (/^(?:accept|drop|reject|return|jump|goto)$/.test(word)) {
        target = targetOf(word, wordOf(tokens[index + 1]), table);
        break;
      } else if (LIMITING.test(word)) takes = 'excess';
      else if (takes === 'all' && !NEUTRAL.test(word)) takes = 'some';
    }
    this.firewall.append(key, { line, matches, takes, target });
  }

  /** What an address is compared with: `!= @set`, `{ a, b }`, `. tcp dport @set` or `vmap { a : drop }`. */
  private operandAt(
    start: number,
    table: string,
    statement: Statement,
  ): { set?: AddressSet; end: number; isNegated: boolean; isMap: boolean; isConcatenated: boolean } {
    const { tokens } = statement;
    let end = start;
    while (tokens[end] === '.') end += /^[io]if/.test(wordOf(tokens[end + 1])) ? 2 : 3;
    const isConcatenated = end > start;
    const operator = tokens[end];
    const isNegated = operator === '!=' || operator === 'ne';
    const isMap = operator === 'vmap';
    if (isNegated || isMap || operator === '==' || operator === 'eq') end++;
    const value = tokens[end];
    const shape = { end, isNegated, isMap, isConcatenated };
    if (typeof value === 'string' && value.startsWith('@'))
      return { ...shape, set: this.firewall.sets.get(value.slice(1), `${table} ${value.slice(1)}`) };
    if (typeof value === 'string' && this.variables.has(value))
      return { ...shape, set: this.variables.get(value) };
    if (value === '0.0.0.0/0' || value === '::/0') return { ...shape, isConcatenated: true };
    const set: AddressSet = { members: [] };
    const isSpacedRange = typeof value === 'string' && tokens[end + 1] === '-';
    this.fill(set, isSpacedRange ? `${value}-${wordOf(tokens[end + 2])}` : value, statement);
    if (set.members.length === 0) skipOther(this.tally, statement.line);
    return { ...shape, end: isSpacedRange ? end + 2 : end, set };
  }
}

function openNftables(tally: Tally): LineReader {
  const ruleset = new Ruleset(tally);
  const statements = new Statements(tally, (statement) => ruleset.read(statement));
  return {
    read: (line) => statements.read(line),
    finish(slicer) {
      statements.finish();
      return ruleset.firewall.finish(slicer);
    },
  };
}

/** `nft list`, nftables.conf, and scripts of nft commands. */
export const nftables: Form = {
  name: 'nftables',
  maxLineLength: MAX_LIST_LINE_LENGTH,
  recognises: (sample) =>
    sample.content.some((line) => START.test(line)) || shows(sample, /^(?:\S+ ){0,8}ip6? saddr \S/),
  open: openNftables,
};
