import { readEntry } from '../entry.js';
import { withoutComment } from '../leading-entries.js';
import type { Ruling } from '../verdict.js';
import type { Form } from './form.js';

const RULE = /^(@@)?(?:\|\|?)?([^|^$\s]+)\^?\|?(?:\$(\S*))?$/;
/** With any other option, a rule blocks only some requests, or only on some sites. */
const WHOLE_HOST = /^(?:all|important|network|doc|document|popup|third-party|3p)$/;

function rulingOf(isException: boolean, options: string[]): Ruling {
  if (options.includes('badfilter')) return 'inactive';
  if (isException) return 'allow';
  const narrowing = options.find((option) => !WHOLE_HOST.test(option));
  return narrowing === undefined ? 'listed' : { unknown: `the option "${narrowing}" narrows the rule` };
}

/** `||192.0.2.1^`, and `@@` before an exception. Here `!` starts a comment. */
export const adblock: Form = {
  name: 'adblock',
  recognises({ content }) {
    const rules = content.filter(
      (line) =>
        /^(?:@@)?\|\|[^|\s]+\|?$|^@@\S+$|^\S+\$network$/.test(line) && /[\^$]|^@@|^\|\|[\d.]+$/.test(line),
    );
    const others = content.filter((line) => !line.startsWith('!')).length - rules.length;
    const hasException =
      rules.some((line) => line.startsWith('@@||')) && !content.some((line) => /^! ?\d/.test(line));
    return (
      hasException || /^\[Adblock/i.test(content[0] ?? '') || (rules.length > 0 && rules.length >= others / 2)
    );
  },
  open: (tally) => ({
    read(line) {
      if (/^!|^\[Adblock/i.test(line.text)) return;
      const text = /\s/.test(line.text) ? withoutComment(line.text) : line.text;
      const [, exception, host, options] = RULE.exec(text) ?? [];
      if (host === undefined) return void tally.reject(line, 'not a rule for a whole address');
      tally.add(readEntry(host), line, rulingOf(exception !== undefined, options?.split(',') ?? []));
    },
  }),
};
