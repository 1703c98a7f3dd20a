import { readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { type Member, REMOVED } from '../rules/address-sets.js';
import { Firewall, type FirewallRule, MAYBE_REMOVED, type Match } from '../rules/firewall.js';
import type { Tally } from '../tally.js';
import { type Form, type LineReader, joiningLines, shellWords, shows, skipOther, unquoted } from './form.js';
import { type ListEntry, Removals } from './mikrotik-removals.js';

const FIREWALL_MENU = /(?:^|[{>]\s*)\/ip(?:v6)?[ /]firewall[ /](?:address-list|filter|raw)\b/;
const ADD_TO_LIST = /^(?::?do\s*\{\s*)?add\s(?=.*\baddress=)(?=.*\blist=)/;
const PRINT_HEADER = /^Flags: .*\b(?:D - dynamic|X - disabled)|^Columns: LIST, ADDRESS/i;
const PRINT_ROW = /^(?:\d+\s+(?:([XD]{1,2})\s+)?)?(?:;;;.*|(\S+)\s+([\da-f]+[.:]\S+).*)$/i;
const COMMAND =
  /^(?:\[[^\]]*\] > ?)?(?::?do\s*\{\s*)?(\/[a-z][\w/ -]*?)??[ /]?(?:\b(add|remove|disable|set|print|export)\b(.*)|$)/;
const NEUTRAL = /^(?:chain|action|comment|disabled|log|log-prefix|reject-with|jump-target|place-before)$/;
const LIMITING = /limit|^(?:psd|content|layer7-protocol|time|random|nth|tls-host)$/;

function parametersOf(text: string): Map<string, string> {
  const pairs = shellWords(text).map((word): [string, string] => {
    const equals = word.indexOf('=');
    const value = word.slice(equals + 1);
    return [
      word.slice(0, Math.max(0, equals)),
      value.startsWith('"') ? unquoted(value.replace(/[};]{1,4}$/, '')) : value.split(/[};]/, 1)[0]!,
    ];
  });
  return new Map(pairs.filter(([name]) => name !== '' && name !== 'on-error'));
}

function ruleOf(parameters: Map<string, string>, line: Line, menu: string, firewall: Firewall): FirewallRule {
  const matches: Match[] = [];
  let takes: FirewallRule['takes'] = 'all';
  for (const [name, text] of parameters) {
    const side = name.startsWith('src') ? 'source' : 'destination';
    const isNegated = text.startsWith('!');
    const value = unquoted(text.replace(/^!/, ''));
    if (/^(?:src|dst)-address$/.test(name))
      matches.push(...firewall.matchOf([readEntry(value)], line, side, isNegated));
    else if (/^(?:src|dst)-address-list$/.test(name))
      matches.push({ set: firewall.sets.get(value), side, isNegated });
    else if (LIMITING.test(name)) takes = 'excess';
    else if (takes === 'all' && !NEUTRAL.test(name)) takes = 'some';
  }
  const action = parameters.get('action') ?? 'accept';
  const chain = action === 'jump' ? `${menu} ${parameters.get('jump-target')}` : undefined;
  const target = /^(?:drop|reject|tarpit)$/.test(action)
    ? 'block'
    : action === 'accept'
      ? 'allow'
      : action === 'return'
        ? action
        : { other: action, chain };
  return { line, matches, takes, target };
}

function openMikrotik(tally: Tally): LineReader {
  const firewall = new Firewall(tally);
  const { sets } = firewall;
  let currentMenu = 'ip firewall address-list';
  /** `print` puts the flags of an entry with a comment on the line above it. */
  let flagsAbove = '';

  const entries: (ListEntry & { line: Line; isDisabled: boolean })[] = [];
  const removals = { ip: new Removals(), ipv6: new Removals() };

  function addToList(list: string, address: string, line: Line, isDisabled: boolean, comment = ''): void {
    tally.hold('set members');
    entries.push({ list, address, comment, line, isDisabled });
  }

  function remove(menu: string, selector: string, line: Line): void {
    if (menu.endsWith('address-list')) {
      tally.hold('rules and blocks');
      removals[menu.startsWith('ipv6') ? 'ipv6' : 'ip'].add(selector, line);
    } else if (/firewall (?:filter|raw)$/.test(menu))
      firewall.flush((key) => key.startsWith(`${menu} `), MAYBE_REMOVED);
    else skipOther(tally, line);
  }

  function fillList(entry: (typeof entries)[number]): void {
    const { line } = entry;
    const removal = removals[entry.address.includes(':') ? 'ipv6' : 'ip'].after(line, entry);
    const member: Member = {
      reading: readEntry(entry.address),
      line,
      ruling: entry.isDisabled || removal ? 'inactive' : undefined,
    };
    if (removal?.isExact) return void tally.add(member.reading, line, REMOVED);
    if (removal) tally.warn(line, `left out, because line ${removal.line.number} may remove it`);
    sets.get(entry.list).members.push(member);
  }

  function readPrinted(line: Line): void {
    const [row, flags = '', list, address] = PRINT_ROW.exec(line.text) ?? [];
    if (row === undefined || !currentMenu.endsWith('address-list')) return skipOther(tally, line);
    if (list !== undefined && address !== undefined)
      addToList(list, address, line, /X/.test(flags + flagsAbove));
    flagsAbove = list === undefined ? flags : '';
  }

  return joiningLines(tally, '', {
    read(line) {
      if (line.text === '' || line.text.startsWith('#')) return;
      const [, path, verb, rest = ''] = COMMAND.exec(line.text) ?? [];
      if (path === undefined && verb === undefined) return readPrinted(line);
      const menu = path?.split(/[/ ]+/).filter(Boolean).join(' ') ?? currentMenu;
      if (verb === undefined || verb === 'print') return void (currentMenu = menu);
      const parameters = parametersOf(rest);
      const isDisabled = /^(?:yes|true)$/.test(parameters.get('disabled') ?? '');
      if (verb === 'remove' || verb === 'disable' || (verb === 'set' && isDisabled)) remove(menu, rest, line);
      else if (verb !== 'add') skipOther(tally, line);
      else if (/^ip(?:v6)? firewall address-list$/.test(menu))
        addToList(
          parameters.get('list') ?? '',
          parameters.get('address') ?? '',
          line,
          isDisabled,
          parameters.get('comment'),
        );
      else if (!/^ip(?:v6)? firewall (?:filter|raw)$/.test(menu)) skipOther(tally, line);
      else if (!isDisabled)
        firewall.append(`${menu} ${parameters.get('chain')}`, ruleOf(parameters, line, menu, firewall));
      else if (parameters.has('src-address')) tally.reject(line, 'the rule is disabled');
    },
    async finish(slicer) {
      for (const entry of entries.splice(0)) {
        fillList(entry);
        if (slicer.due()) await slicer.pause();
      }
      await firewall.finish(slicer);
    },
  });
}

/** RouterOS: exports and scripts of address lists and filter rules, and `address-list print`. */
export const mikrotik: Form = {
  name: 'mikrotik',
  // An export wraps a long line anywhere, so the next may start like a comment.
  readsEveryLine: true,
  recognises: (sample) =>
    shows(sample, FIREWALL_MENU) ||
    shows(sample, ADD_TO_LIST) ||
    shows(sample, PRINT_HEADER) ||
    (sample.comments.some((line) => / by RouterOS \d/.test(line)) && shows(sample, /^\/[a-z]/)),
  open: openMikrotik,
};
