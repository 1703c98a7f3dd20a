import { readEntry } from '../entry.js';
import { Firewall } from '../rules/firewall.js';
import { type Form, shows, skipOther } from './form.js';
import { targetOf } from './iptables.js';

const CHAIN = /^Chain (\S+) \((?:policy|\d+ references)/;
/** The counters and the interfaces come with `-v`. ip6tables leaves `opt` blank. */
const ROW =
  /^(?:\d+[KMGT]?\s+){0,3}?(?:([A-Za-z]\S*)\s+)?(!?\w[\w-]*)\s+(?:--|!?-?f)\s+(.*)|^(?:\d+[KMGT]?\s+){0,3}([A-Za-z]\S*)\s+(!?\w[\w-]*)\s+(.*)/;
const LIMITING = /\b(?:limit:|recent:|#conn|STRING|TIME|match-set|length)/;

/** `iptables -L`, best with `-n`: without it, addresses are shown as host names. */
export const iptablesList: Form = {
  name: 'iptables',
  recognises: (sample) =>
    shows(sample, CHAIN) || shows(sample, /^(?:\d+[KMGT]?\s+){0,3}(?:DROP|REJECT|ACCEPT)\s+\w+\s+--\s/),
  open(tally) {
    const firewall = new Firewall(tally);
    const seen = new Set<string>();
    let listing = 0;
    let chain = 'INPUT';
    let hasInterfaces: boolean | undefined;
    return {
      read(line) {
        const name = CHAIN.exec(line.text)?.[1];
        if (name !== undefined) {
          // The same chain again starts the listing of another table or family.
          if (seen.has(`${listing} ${name}`)) listing++;
          tally.hold('rules and blocks');
          seen.add(`${listing} ${name}`);
          return void (chain = name);
        }
        if (/\btarget\s+prot\b/.test(line.text)) return void (hasInterfaces = /\bin\s+out\b/.test(line.text));
        const row = ROW.exec(line.text.split('/*', 1)[0]!);
        if (!row) return skipOther(tally, line);
        const words = (row[3] ?? row[6] ?? '').trim().split(/\s+/);
        const isVerbose = hasInterfaces ?? words[1] === '*';
        // Without -v, a rule that is only for the loopback interface looks like one for all traffic.
        const anyInterface = isVerbose && words.splice(0, 2).every((word) => word === '*' || word === 'any');
        const [source = '', destination = '', ...more] = words;
        const extra = more.join(' ');
        const [, not = '', range] = /source IP range (!?) ?(\S+)/.exec(extra) ?? [];
        const matches = (['source', 'destination'] as const).flatMap((side) => {
          const text = side === 'destination' ? destination : range === undefined ? source : not + range;
          if (text === 'anywhere') return [];
          return firewall.matchOf([readEntry(text.replace(/^!/, ''))], line, side, text.startsWith('!'));
        });
        const isWhole =
          /^(?:all|0)$/.test(row[2] ?? row[5] ?? '') &&
          extra.replace(/source IP range \S+|reject-with \S+/g, '').trim() === '' &&
          (anyInterface || (!isVerbose && matches.length > 0));
        const takes = LIMITING.test(extra) ? 'excess' : isWhole ? 'all' : 'some';
        const target = targetOf(row[1] ?? row[4] ?? '', String(listing));
        const isPlainDrop =
          !isVerbose &&
          target === 'block' &&
          /^(?:reject-with \S+)?$/.test(extra) &&
          /^(?:all|0)$/.test(row[2] ?? row[5] ?? '');
        firewall.append(`${listing} ${chain}`, {
          line,
          matches,
          target,
          takes: isPlainDrop && !/^(?:INPUT|FORWARD)$/.test(chain) ? 'all' : takes,
        });
      },
      finish: (slicer) => firewall.finish(slicer),
    };
  },
};
