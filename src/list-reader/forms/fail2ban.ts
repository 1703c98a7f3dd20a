import { readEntry } from '../entry.js';
import { MAX_LIST_LINE_LENGTH } from '../line-window.js';
import { type Form, shows } from './form.js';

const STATUS = /^Status for the jail:|^[|`\s-]*Banned IP list:|^\|- Number of jail:/;
/** `banned` prints Python's own notation: `[{'sshd': ['192.0.2.1']}]`, or for one jail `['192.0.2.1']`. */
export const BANNED = /^\[(?:\{'[^']*': \[|'[\da-f.:/]+'(?:, '|\]))/i;
const IGNORED = /^These IP addresses\/networks are ignored:/;

/** What fail2ban-client prints for `status JAIL`, `banned` and `get JAIL ignoreip`. */
export const fail2ban: Form = {
  name: 'fail2ban',
  maxLineLength: MAX_LIST_LINE_LENGTH,
  recognises: (sample) =>
    sample.content.some((line) => STATUS.test(line) || IGNORED.test(line)) || shows(sample, BANNED),
  open(tally) {
    /** What the addresses on the next lines are, where a list goes on or a terminal has wrapped it. */
    let open: 'block' | 'allow' | undefined;
    return {
      read(line) {
        const { text } = line;
        if (/^[[{']/.test(text)) {
          if (!/[\]},]$/.test(text)) return void tally.reject(line, 'the list is cut short');
          // A jail's name is followed by a colon.
          for (const [, value = '', colon] of text.matchAll(/'([^']*)'(:?)/g))
            if (!colon)
              tally.add(
                readEntry(value),
                { number: line.number, text: value },
                text.startsWith('[{') ? 'block' : 'listed',
              );
          return;
        }
        const [label] = /^[|`\s-]*Banned IP list:/.exec(text) ?? [];
        if (label !== undefined) open = 'block';
        else if (IGNORED.test(text)) return void (open = 'allow');
        else if (!/^(?:[|`]- )?[\da-f]+[.:][\da-f:]/i.test(text)) open = undefined;
        if (!open) return;
        for (const value of text
          .slice(label?.length ?? 0)
          .replace(/^[|`]- /, '')
          .match(/[^\s,]+/g) ?? [])
          tally.add(readEntry(value), { number: line.number, text: value }, open);
      },
    };
  },
};
