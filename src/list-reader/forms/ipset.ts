import { type Reading, isEntry, looksLikeAddress, negate, readEntry } from '../entry.js';
import { RuleList } from '../rules/rule-list.js';
import { verdictOfName } from '../verdict.js';
import { type Form, mostly, skipOther, unquoted } from './form.js';

const COMMAND = String.raw`^(?:sudo\s+)?(?:\S*ipset\s+)?(?:-(?:exist|!|q)\s+)*`;
const ELEMENT = new RegExp(String.raw`${COMMAND}(add|-A|del|-D)\s+(?:-exist\s+|-!\s+)?(\S+)\s+(\S+)(.*)`);
const OTHER = new RegExp(
  String.raw`${COMMAND}(?:(?:create|-N)\s+\S+\s+(?:\w+:|\w*hash|\w*map)|(?:flush|destroy|swap)(?:\s+\S+){0,2}$|COMMIT$)`,
);
const LIST_HEADER = /^(?:Name|Type|Revision|Header|Size in memory|References|Number of entries|Members):/;

function readElement(element: string, options: string): Reading {
  const [address = '', ...others] = unquoted(element).split(',', 3);
  if (others.some((part) => isEntry(readEntry(part)))) return 'the element pairs two addresses';
  const reading = readEntry(address);
  return /\snomatch\b/.test(options.replace(/"[^"]*"/g, '')) ? negate(reading) : reading;
}

/** `ipset save`, `ipset list` and scripts of `ipset add`. In a set, the narrowest element decides. */
export const ipset: Form = {
  name: 'ipset',
  recognises: (sample) =>
    sample.content.some((line) => /^Type: (?:hash|bitmap):/.test(line)) ||
    mostly(sample, (line) => OTHER.test(line) || looksLikeAddress(ELEMENT.exec(line)?.[3] ?? '')),
  open(tally) {
    const sets = new Map<string, { rules: RuleList; verdict: 'allow' | 'listed' }>();
    let listedSet = '';
    return {
      read(line) {
        const { text } = line;
        if (LIST_HEADER.test(text)) return void (listedSet = /^Name: (.*)/.exec(text)?.[1] ?? listedSet);
        const [, command, name = listedSet, element, options] = ELEMENT.exec(text) ?? [];
        if (!command && OTHER.test(text)) return;
        if (!command && listedSet === '' && !looksLikeAddress(text)) return skipOther(tally, line);

        let set = sets.get(name);
        if (!set) {
          tally.hold('rules and blocks');
          set = {
            rules: new RuleList(tally, 'narrowest'),
            verdict: verdictOfName(name) === 'allow' ? 'allow' : 'listed',
          };
          sets.set(name, set);
        }
        const reading = readElement(element ?? text.split(/\s/, 1)[0]!, options ?? text);
        set.rules.add(reading, line, command === 'del' || command === '-D' ? 'inactive' : set.verdict);
      },
      async finish(slicer) {
        for (const { rules } of sets.values()) {
          await rules.finish(slicer);
          if (slicer.due()) await slicer.pause();
        }
      },
    };
  },
};
