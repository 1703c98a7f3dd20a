import { readEntry } from '../entry.js';
import { readLeadingEntries } from '../leading-entries.js';
import type { Verdict } from '../verdict.js';
import type { Form, Sample } from './form.js';

/** `tcp|in|d=22|s=192.0.2.1`. APF writes the same with colons. */
const FILTER = /^(?:(?:tcp|udp|icmp)[|:])?(?:(?:in|out)[|:])?[sd]=[^|:]*[|:]/i;
const BANNER = /The following IP addresses will be (blocked in|allowed through|ignored by)/;

/** csf.allow and csf.ignore look like csf.deny but for their banners. */
function verdictOf({ comments }: Sample): Verdict | undefined {
  const says = comments.map((line) => BANNER.exec(line)?.[1]).find(Boolean);
  return says === undefined ? undefined : says === 'blocked in' ? 'block' : 'allow';
}

export const csf: Form = {
  name: 'csf',
  recognises: (sample) =>
    verdictOf(sample) !== undefined ||
    sample.content.some((line) => FILTER.test(line) || /^\S+ # (?:lfd: |Manually denied)/.test(line)),
  open(tally, sample) {
    const verdict = verdictOf(sample) ?? 'listed';
    return {
      read(line) {
        if (/^Include\s/i.test(line.text))
          return void tally.reject(line, 'import the file that it names as well');
        if (!FILTER.test(line.text)) {
          for (const reading of readLeadingEntries(line.text).readings) tally.add(reading, line, verdict);
          return;
        }
        const filter = line.text.split(/[\s#]/, 1)[0]!;
        const [, side, address = ''] = /[|:]([sd])=([^|=]*)$/i.exec(filter) ?? [];
        if (side?.toLowerCase() !== 's' || /(?:^|[|:])out[|:]/i.test(filter))
          tally.reject(line, 'not a rule for the source of incoming traffic');
        else if (tally.add(readEntry(address), line, verdict) && tally.action === 'block')
          tally.warn(line, 'the rule blocks only some traffic, and a list blocks all of it');
      },
    };
  },
};
