import { looksLikeAddress, readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { Firewall, type FirewallRule, MAYBE_REMOVED } from '../rules/firewall.js';
import { type Form, shellWords, shows, skipOther } from './form.js';

const STATUS_ROW = /^(?:\[ ?\d+\] )?([^#]{1,100}?)\s(ALLOW|DENY|REJECT|LIMIT)(?: (IN|OUT|FWD))?\s+([^#]*)/;
const COMMAND =
  /^(?:sudo\s+)?ufw\s+(?:--force\s+)?(route\s+)?(insert\s+\d+\s+|prepend\s+|delete\s+)?(allow|deny|reject|limit)\s+(.*)/;
/** The numbers count rules that the script does not show. */
const REMOVAL = /(?:^|[\s|;&/])ufw\s+(?:(?:--force|-f)\s+)?(?:(reset)\b|delete\s+["$\d])/;

interface Parts {
  action: string;
  from: string;
  to: string;
  /** It names a port, a protocol, an application or an interface. */
  isNarrowed: boolean;
}

function ruleOf({ action, from, to, isNarrowed }: Parts, line: Line, firewall: Firewall): FirewallRule {
  const match = (text: string, side: 'source' | 'destination'): FirewallRule['matches'] =>
    text === '' || text === 'any' ? [] : firewall.matchOf([readEntry(text)], line, side);
  return {
    line,
    matches: [...match(from, 'source'), ...match(to, 'destination')],
    // LIMIT lets an address in, short of six connections in 30 seconds.
    target: /^(?:deny|reject)$/i.test(action) ? 'block' : 'allow',
    takes: isNarrowed ? 'some' : 'all',
  };
}

/** A cell of the status table: an address, "Anywhere" or neither, and then any port. */
function readCell(cell: string): { address: string; isNarrowed: boolean } {
  const [first = '', ...rest] = cell
    .replace(/\((?:v6|log|log-all|out)[^)]{0,40}\)/g, '')
    .trim()
    .split(/\s+/);
  const address = first.replace(/\/[a-z]\w*$/, '');
  const isAddress = looksLikeAddress(address);
  return {
    address: isAddress ? address : '',
    isNarrowed: rest.length > 0 || first !== (isAddress ? address : 'Anywhere'),
  };
}

/** `ufw status`, also verbose or numbered, and ufw commands as `ufw show added` prints them. */
export const ufw: Form = {
  name: 'ufw',
  recognises: (sample) =>
    sample.content.some(
      (line) =>
        /^To\s+Action\s+From$/.test(line) ||
        (STATUS_ROW.test(line) && /^(?:\[ ?\d+\] )?Anywhere\b/.test(line)),
    ) ||
    shows(
      sample,
      /^(?:\[ ?\d+\] )?\d+(?:[,:]\d+){0,6}(?:\/[a-z]+)?(?: \(v6\))?\s+(?:ALLOW|DENY|REJECT|LIMIT)\s/,
    ) ||
    shows(sample, COMMAND),
  open(tally) {
    const firewall = new Firewall(tally);
    return {
      read(line) {
        const removal = REMOVAL.exec(line.text.split('#', 1)[0]!);
        if (removal) return firewall.flush(() => true, removal[1] ? undefined : MAYBE_REMOVED);
        const [, to, action = '', direction = 'IN', from = ''] = STATUS_ROW.exec(line.text) ?? [];
        const [, route, placing, verb, rest = ''] = COMMAND.exec(line.text) ?? [];
        if (verb !== undefined) {
          const all = shellWords(rest);
          const words = all.includes('comment') ? all.slice(0, all.indexOf('comment')) : all;
          const after = (word: string): string =>
            words.includes(word) ? (words[words.indexOf(word) + 1] ?? '') : '';
          const isNarrowed = words.some(
            (word, index) =>
              !/^(?:from|to|in|out|log)$/.test(word) && !/^(?:from|to)$/.test(words[index - 1] ?? ''),
          );
          const way = route ? 'forward' : words.includes('out') ? 'output' : 'input';
          const rule = ruleOf(
            { action: verb, from: after('from'), to: after('to'), isNarrowed },
            line,
            firewall,
          );
          if (placing?.startsWith('delete')) return firewall.delete(rule);
          // An inserted rule is read apart from the others, so that where it stands can block nothing that they allow.
          firewall.append(`${placing ? `line-${line.number}` : 'commands'} ${way}`, rule);
        } else if (to !== undefined) {
          const source = readCell(from);
          const destination = readCell(to);
          const family = /\(v6\)/.test(to) || source.address.includes(':') ? 6 : 4;
          const parts = {
            action,
            from: source.address,
            to: destination.address,
            isNarrowed: source.isNarrowed || destination.isNarrowed,
          };
          firewall.append(
            `${family} ${direction === 'OUT' ? 'output' : direction}`,
            ruleOf(parts, line, firewall),
          );
        } else skipOther(tally, line);
      },
      finish: (slicer) => firewall.finish(slicer),
    };
  },
};
