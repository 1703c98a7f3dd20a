import { type Reading, looksLikeAddress, negate, readEntry, readEntryOrOctets } from '../entry.js';
import { RuleList } from '../rules/rule-list.js';
import type { Verdict } from '../verdict.js';
import { type Form, type Sample, joiningLines, mostly } from './form.js';

/** `daemons : clients : options`. An IPv6 address stands in brackets. */
const RULE = /^([a-z][\w.@, \t-]{0,200}):((?:[^:[]|\[[^\]]*\])*)(?::(.*))?$/i;
/** A daemon's name, and not a label such as `Gateway:` or `allowed:`. */
const DAEMON =
  /^(?:ALL|(?!id\b)[a-z][\w.-]*[^e\s,]d|sshd?\d?|s?ftp|imap|pop3|smtp|portmap|sendmail|dovecot|exim4?|nrpe|stunnel)(?:[\s,@]|$)/;

/** hosts.allow has the same syntax. It is told by its banner, or by ending in a refusal of everybody else. */
function verdictOfFile({ comments, content }: Sample): Verdict {
  const name = comments.map((line) => /^#\s*(?:\/etc\/)?hosts\.(allow|deny)\b/.exec(line)?.[1]).find(Boolean);
  if (name !== undefined) return name === 'allow' ? 'allow' : 'block';
  return content.some((line) => /:\s*ALL\s*:\s*deny$/i.test(line)) ? 'allow' : 'listed';
}

function readClient(client: string): Reading {
  const bare = client.replace(/^\[([^\]]*)\]/, '$1');
  return bare.endsWith('.') ? readEntryOrOctets(bare) : readEntry(bare);
}

/** TCP wrappers, where the first match decides. */
export const hostsDeny: Form = {
  name: 'hosts.deny',
  recognises: (sample) =>
    sample.content.some(
      (line) =>
        !looksLikeAddress(line) &&
        DAEMON.test(RULE.exec(line)?.[1] ?? '') &&
        /:\s*(?:ALL\b|[\d[.])|\\$/.test(line),
    ) &&
    mostly(
      { ...sample, content: sample.content.filter((_, index, all) => !all[index - 1]?.endsWith('\\')) },
      (line) => RULE.test(line),
    ),
  open(tally, sample) {
    const rules = new RuleList(tally);
    const fileVerdict = verdictOfFile(sample);
    return joiningLines(tally, ' ', {
      read(line) {
        const [, daemons, clients = '', options = ''] = RULE.exec(line.text.split('#', 1)[0]!.trim()) ?? [];
        if (daemons === undefined) return void tally.reject(line, 'expected daemons: clients');
        const option = /(?:^|:)\s*((?:allow|deny)(?=\s*$)|twist\b)/i.exec(options)?.[1]?.toLowerCase();
        const verdict = option === undefined ? fileVerdict : option === 'allow' ? 'allow' : 'block';
        const [listed = [], excepted = [], ...further] = clients
          .split(/\bEXCEPT\b/i)
          .map((part): string[] => part.match(/[^\s,]+/g) ?? []);
        if (further.length > 0) tally.reject(line, 'an exception to an exception is not read');
        for (const client of excepted) rules.add(negate(readClient(client)), line, verdict);
        for (const client of listed) {
          if (!/^ALL$/i.test(client)) rules.add(readClient(client), line, verdict);
          else if (verdict !== 'allow' && tally.action === 'block')
            tally.reject(line, 'a list cannot block every address');
        }
      },
      finish: (slicer) => rules.finish(slicer),
    });
  },
};
