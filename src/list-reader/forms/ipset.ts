import { type Reading, isEntry, looksLikeAddress, negate, readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { type Member, REMOVED, rulingOfUnusedSet, warnOfUnexplainedSets } from '../rules/address-sets.js';
import { RuleList } from '../rules/rule-list.js';
import { StopBranch } from '../rules/stop-branch.js';
import { verdictOfName } from '../verdict.js';
import { type Form, mostly, skipOther, unquoted } from './form.js';

const COMMAND = String.raw`^(?:sudo\s+)?(?:\S*ipset\s+)?(?:-(?:exist|!|q)\s+)*`;
const ELEMENT = new RegExp(String.raw`${COMMAND}(add|-A|del|-D)\s+(?:-exist\s+|-!\s+)?(\S+)\s+(\S+)(.*)`);
const OTHER = new RegExp(
  String.raw`${COMMAND}(?:(?:create|-N)\s+\S+\s+(?:\w+:|\w*hash|\w*map)|(?:flush|destroy|swap)(?:\s+\S+){0,2}$|COMMIT$)`,
);
const WHOLE_SET = new RegExp(
  String.raw`${COMMAND}(?:(?:flush|destroy|-F|-X)|(swap|-W))(?![^\s;])(?:\s+(?:-\S+\s+)?(?!\d>)([\w"'$][^\s;]*))?(?:\s+([^\s;]+))?`,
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
    const sets = new Map<string, Member[]>();
    const stop = new StopBranch();
    let listedSet = '';

    function swap(one: string, other: string): void {
      const members = sets.get(one) ?? [];
      tally.hold('rules and blocks');
      sets.set(one, sets.get(other) ?? []).set(other, members);
    }

    function flush(name: string | undefined, by: Line): void {
      if (stop.excuses(by, tally)) return;
      for (const each of name === undefined ? [...sets.keys()] : [name]) {
        for (const { reading, line } of sets.get(each) ?? []) tally.add(reading, line, REMOVED);
        sets.delete(each);
      }
    }

    return {
      read(line) {
        const { text } = line;
        stop.read(line);
        if (LIST_HEADER.test(text)) return void (listedSet = /^Name: (.*)/.exec(text)?.[1] ?? listedSet);
        const [, command, name = listedSet, element, options] = ELEMENT.exec(text) ?? [];
        const [change, swaps, one, other] = (command ? undefined : WHOLE_SET.exec(text)) ?? [];
        if (change !== undefined)
          return swaps ? swap(unquoted(one ?? ''), unquoted(other ?? '')) : flush(one && unquoted(one), line);
        if (!command && OTHER.test(text)) return;
        if (!command && listedSet === '' && !looksLikeAddress(text)) return skipOther(tally, line);

        let members = sets.get(unquoted(name));
        if (!members) {
          tally.hold('rules and blocks');
          sets.set(unquoted(name), (members = []));
        }
        tally.hold('set members');
        members.push({
          reading: readElement(element ?? text.split(/\s/, 1)[0]!, options ?? text),
          line,
          ruling: command === 'del' || command === '-D' ? 'inactive' : undefined,
        });
      },
      async finish(slicer) {
        const filled = [...sets]
          .map(([name, members]) => ({ name, members }))
          .filter(({ members }) => members.length > 0);
        const hasOtherList = filled.some(({ name }) => verdictOfName(name) === 'block');
        if (!hasOtherList) warnOfUnexplainedSets(filled, tally);
        for (const { name, members } of filled) {
          const named = rulingOfUnusedSet(name, hasOtherList);
          // Any set may call itself a blocklist, and still be imported as allowed.
          const verdict = named === 'block' ? 'listed' : named;
          const rules = new RuleList(tally, 'narrowest');
          for (const { reading, line, ruling } of members.splice(0)) {
            rules.add(reading, line, ruling ?? verdict);
            if (slicer.due()) await slicer.pause();
          }
          await rules.finish(slicer);
        }
      },
    };
  },
};
