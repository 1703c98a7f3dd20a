import { readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { Firewall, type FirewallRule, NO_JUMP } from '../rules/firewall.js';
import { type Form, shows, skipOther } from './form.js';
import { targetOf } from './iptables.js';

const CHAIN = /^Chain (\S+) \((?:policy|\d+ references)/;
/** A row may start with its number and two counters. One without a target is told by its `opt`. */
const ROW = /^(?:\d+[KMGT]?\s+){0,3}?(?:([A-Za-z]\S*)\s+)?(!?\w[\w-]*)\s+(?:--|!?-?f)\s+(.*)/;
/** ip6tables leaves `opt` blank. */
const ROW_WITHOUT_OPT = /^(?:\d+[KMGT]?\s+){0,3}([A-Za-z]\S*)\s+(!?\w[\w-]*)\s+(.*)/;
const LIMITING = /\blimit:|\brecent:|#conn|\b(?:STRING|TIME|match-set|length)/;

interface Listing {
  /** Several may follow each other, for other tables or the other family. */
  number: number;
  chain: string;
  /** Only `-v` shows them. Undefined until a header has come. */
  hasInterfaces?: boolean;
}

function ruleOf(line: Line, listing: Listing, firewall: Firewall): FirewallRule | undefined {
  const text = line.text.split('/*', 1)[0]!;
  const [row, name = '', protocol = '', rest = ''] = ROW.exec(text) ?? ROW_WITHOUT_OPT.exec(text) ?? [];
  const words = rest.trim().split(/\s+/);
  const hasInterfaces = listing.hasInterfaces ?? words[1] === '*';
  const interfaces = hasInterfaces ? words.splice(0, 2) : [];
  const [source = '', destination, ...more] = words;
  if (row === undefined || destination === undefined) return undefined;

  const extra = more.join(' ');
  const range = /source IP range (!? ?\S+)/.exec(extra)?.[1];
  const match = (value: string, side: 'source' | 'destination'): FirewallRule['matches'] =>
    value === 'anywhere'
      ? []
      : firewall.matchOf([readEntry(value.replace(/^!/, ''))], line, side, value.startsWith('!'));
  const matches = [...match(range ?? source, 'source'), ...match(destination, 'destination')];
  const target = targetOf(name, String(listing.number));
  // Without -v, the usual rule that accepts the loopback interface looks like one that accepts everybody.
  const mayHideInterface = !hasInterfaces && matches.length === 0 && target !== 'block';
  const isNarrowed =
    mayHideInterface ||
    !/^(?:all|0)$/.test(protocol) ||
    interfaces.some((word) => word !== '*' && word !== 'any') ||
    extra.replace(/source IP range !? ?\S+|reject-with \S+/g, '').trim() !== '';
  return { line, matches, target, takes: LIMITING.test(extra) ? 'excess' : isNarrowed ? 'some' : 'all' };
}

/** `iptables -L`, best with `-n`: without it, addresses are shown as host names. */
export const iptablesList: Form = {
  name: 'iptables',
  recognises: (sample) =>
    shows(sample, CHAIN) || shows(sample, /^(?:\d+[KMGT]?\s+){0,3}(?:DROP|REJECT|ACCEPT)\s+\w+\s+--\s/),
  open(tally) {
    const firewall = new Firewall(tally);
    const listing: Listing = { number: 0, chain: 'INPUT' };
    const chainsSeen = new Set<string>();
    return {
      read(line) {
        const chain = CHAIN.exec(line.text)?.[1];
        if (chain !== undefined) {
          if (chainsSeen.has(chain)) {
            listing.number++;
            chainsSeen.clear();
          }
          tally.hold('rules and blocks');
          chainsSeen.add(chain);
          listing.chain = chain;
          if (line.text.includes('(0 references)'))
            firewall.chain(`${listing.number} ${chain}`).doubt = NO_JUMP;
        } else if (/\btarget\s+prot\b/.test(line.text))
          listing.hasInterfaces = /\bin\s+out\b/.test(line.text);
        else {
          const rule = ruleOf(line, listing, firewall);
          if (rule) firewall.append(`${listing.number} ${listing.chain}`, rule);
          else skipOther(tally, line);
        }
      },
      finish: (slicer) => firewall.finish(slicer),
    };
  },
};
