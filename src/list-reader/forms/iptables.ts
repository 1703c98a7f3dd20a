import { readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { Firewall, type FirewallRule, type Match, MAYBE_REMOVED, NO_JUMP } from '../rules/firewall.js';
import { StopBranch } from '../rules/stop-branch.js';
import type { Tally } from '../tally.js';
import { type Form, type LineReader, joiningLines, shellWords, shows, skipOther, unquoted } from './form.js';

const RULE =
  /^(?:\[\d+:\d+\]\s+|(?:sudo\s+)?(?:\S*ip6?tables\S*|\$\{?\w+\}?)\s+(?:-[wtv]\s+(?:\w+\s+)?)*)?(?:-[AI]|--append|--insert)\s+\S+\s+(?:\d+\s+)?[-!]/;
const LONG_OPTIONS = new Map(
  Object.entries({
    '--append': '-A',
    '--insert': '-I',
    '--delete': '-D',
    '--replace': '-R',
    '--flush': '-F',
    '--new-chain': '-N',
    '--table': '-t',
    '--source': '-s',
    '--src': '-s',
    '--src-range': '-s',
    '--destination': '-d',
    '--dst': '-d',
    '--dst-range': '-d',
    '--jump': '-j',
    '--goto': '-j',
    '-g': '-j',
    '--match': '-m',
    '--protocol': '-p',
  }),
);
/** Options that do not narrow a rule. */
const NEUTRAL = /^(?:-[AIDRtmjcwv46]|--(?:comment|reject-with|wait|log-\S+))$/;
const LIMITING = /^(?:limit|hashlimit|connlimit|recent|string|time|u32|length|statistic|quota|geoip|set)$/;
const BUILT_IN = /^(?:INPUT|FORWARD|OUTPUT|PREROUTING|POSTROUTING)$/;
/** Each costs as much as the chain is long. */
const MAX_INSERTS_BY_NUMBER = 1000;

interface Option {
  readonly name: string;
  readonly values: string[];
  isNegated: boolean;
}

export function targetOf(name: string, table: string): FirewallRule['target'] {
  if (name === 'ACCEPT') return 'allow';
  if (/^(?:DROP|REJECT|TARPIT)$/.test(name)) return 'block';
  return name === 'RETURN' ? 'return' : { other: name, chain: `${table} ${name}` };
}

function optionsOf(text: string): Option[] {
  const options: Option[] = [];
  let isNegated = false;
  for (const word of shellWords(text)) {
    const last = options.at(-1);
    const isValue = last?.name === '--comment' && last.values.length === 0;
    if (/^--?[a-z46]/i.test(word) && !isValue)
      options.push({ name: LONG_OPTIONS.get(word) ?? word, values: [], isNegated });
    else if (last && word !== '!') {
      // Old versions wrote `-s ! 192.0.2.1`.
      last.isNegated ||= isNegated;
      last.values.push(unquoted(word.replace(/;$/, '')));
    }
    isNegated = word === '!';
  }
  return options;
}

function ruleOf(options: Option[], line: Line, table: string, firewall: Firewall): FirewallRule {
  const matches: Match[] = [];
  let takes: FirewallRule['takes'] = 'all';
  for (const { name, values, isNegated } of options) {
    const [value = ''] = values;
    if (name === '-s' || name === '-d') {
      const readings = values.join(',').split(',').filter(Boolean).map(readEntry);
      matches.push(...firewall.matchOf(readings, line, name === '-s' ? 'source' : 'destination', isNegated));
    } else if (name === '-m' && LIMITING.test(value)) takes = 'excess';
    else if (takes === 'all' && !NEUTRAL.test(name) && !(name === '-p' && value === 'all')) takes = 'some';
    if (name === '--match-set')
      firewall.tally.reject(line, `the addresses are in the ipset "${value}": import that`);
  }
  return {
    line,
    matches,
    takes,
    target: targetOf(options.find(({ name }) => name === '-j')?.values[0] ?? '', table),
  };
}

function openIptables(tally: Tally): LineReader {
  const firewall = new Firewall(tally);
  /** By chain, what `-I` put before its other rules, the last first. */
  const inserted = new Map<string, FirewallRule[]>();
  /** The tables and the chains that the file has emptied or made, so that it gives all of their rules. */
  const whole = new Set<string>();
  /** The tables that a dump gives with their built-in chains, and so with every jump. */
  const dumped = new Set<string>();
  const userChains = new Map<string, string>();
  const stop = new StopBranch();
  let section = 'filter';
  let insertsByNumber = 0;

  function insert(chain: string, position: number, rule: FirewallRule): void {
    const front = inserted.get(chain) ?? [];
    inserted.set(chain, front);
    tally.hold('rules and blocks');
    if (position <= 1) front.push(rule);
    else if (++insertsByNumber > MAX_INSERTS_BY_NUMBER)
      tally.reject(rule.line, 'too many rules are inserted by number');
    else if (position <= front.length) front.splice(front.length - position + 1, 0, rule);
    else firewall.chain(chain).rules.splice(position - 1 - front.length, 0, rule);
  }

  function settleInserts(): void {
    for (const [key, front] of inserted) {
      const chain = firewall.chain(key);
      chain.rules = front.reverse().concat(chain.rules);
    }
    inserted.clear();
  }

  function flush(table: string, name: string | undefined): void {
    settleInserts();
    firewall.flush((key) => (name === undefined ? key.startsWith(`${table} `) : key === `${table} ${name}`));
    whole.add(name === undefined ? table : `${table} ${name}`);
  }

  return joiningLines(tally, ' ', {
    read(line) {
      // A dump of IPv6 may follow one of IPv4, with chains of the same names.
      if (/^\*\w+$/.test(line.text)) return void (section = `${line.text}:${line.number}`);
      stop.read(line);
      if (/^(?::|-P )(?:INPUT|PREROUTING) [A-Z]/.test(line.text)) dumped.add(`4 ${section}`);
      const options = optionsOf(line.text);
      const command = options.find(({ name }) => /^-[AIDFNR]$/.test(name));
      if (!command) return skipOther(tally, line);
      const named = options.find(({ name }) => name === '-t')?.values[0];
      const table = `${/^[^-]*ip6tables/.test(line.text) ? 6 : 4} ${named ?? section}`;
      const [name = '', position = '1'] = command.values;
      const chain = `${table} ${name}`;
      if (command.name === '-N') return void whole.add(chain);
      const isByNumber =
        command.name === '-R' ||
        (command.name === '-D' &&
          command.values.length > 1 &&
          !options.some(({ name }) => /^-[sj]$/.test(name)));
      if ((command.name === '-F' || isByNumber) && stop.excuses(line, tally)) return;
      if (command.name === '-F') return flush(table, /^[\w-]+$/.test(name) ? name : undefined);
      if (isByNumber) {
        settleInserts();
        // A variable may hold any number.
        if (!/^[1-9]\d*$/.test(position)) firewall.flush((key) => key === chain, MAYBE_REMOVED);
        else firewall.removeAt(chain, Number(position), whole.has(table) || whole.has(chain));
        if (command.name === '-D') return;
      }
      const rule = ruleOf(options, line, table, firewall);
      if (!BUILT_IN.test(name) && command.name !== '-D') userChains.set(chain, table);
      if (command.name === '-A') firewall.append(chain, rule);
      else if (command.name === '-D') firewall.delete(rule);
      else insert(chain, Number(position) || 1, rule);
    },
    finish(slicer) {
      settleInserts();
      for (const [key, table] of userChains) if (dumped.has(table)) firewall.chain(key).doubt = NO_JUMP;
      return firewall.finish(slicer);
    },
  });
}

/** `iptables-save`, `iptables -S`, and scripts of iptables commands. */
export const iptables: Form = {
  name: 'iptables',
  recognises: (sample) => shows(sample, RULE) || shows(sample, /^:\S+ (?:ACCEPT|DROP|-) \[\d+:\d+\]$/),
  open: openIptables,
};
