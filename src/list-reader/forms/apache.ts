import { type Reading, readEntryOrOctets } from '../entry.js';
import type { Line } from '../line-window.js';
import { ListFileError } from '../list-file-error.js';
import { RuleList } from '../rules/rule-list.js';
import type { Tally } from '../tally.js';
import type { Action } from '../verdict.js';
import { type Form, type LineReader, joiningLines, shellWords, shows, skipOther, unquoted } from './form.js';

const RULE = /^(?:(?:deny|allow)\s+from\s+\S|require\s+(?:(?:not\s+)?ip\s|all\s+(?:granted|denied)))/i;
export const APACHE_SECTION =
  /^<(?:Require(?:All|Any|None)|Limit(?:Except)?|(?:Files|Directory|Location)(?:Match)?|If(?:Module|Version|Define)?|VirtualHost|Proxy)[\s>]/i;
const MAX_DEPTH = 64;

interface Rule {
  /** Undefined for `all`. */
  readonly reading: Reading | undefined;
  readonly line: Line;
  readonly verdict: Action;
}

/** Rules that are weighed together. Their order in the file means nothing: one kind wins. */
interface Scope {
  readonly rules: Rule[];
  /** Undefined without an `Order` or a `<RequireAll>`. */
  winner?: Action;
}

interface Section {
  readonly scope: Scope;
  /** Inside `<RequireNone>`, whoever meets a requirement is refused. */
  readonly isInverted: boolean;
}

function openApache(tally: Tally): LineReader {
  const sections: Section[] = [{ scope: { rules: [] }, isInverted: false }];
  const scopes = [sections[0]!.scope];

  function openSection(name: string): void {
    if (sections.length > MAX_DEPTH)
      throw new ListFileError('unreadable', `sections are nested more than ${MAX_DEPTH} deep`);
    const outer = sections.at(-1)!;
    const isShared = /^(?:if\w+|requirenone|requireany)$/.test(name) || outer.isInverted;
    const scope: Scope = isShared
      ? outer.scope
      : { rules: [], winner: name === 'requireall' ? 'block' : undefined };
    tally.hold('rules and blocks');
    if (!isShared) scopes.push(scope);
    sections.push({ scope, isInverted: outer.isInverted !== (name === 'requirenone') });
  }

  function add(values: string[], line: Line, verdict: Action): void {
    for (const value of values.flatMap((word) => unquoted(word).match(/[^\s,]+/g) ?? [])) {
      tally.hold('set members');
      sections.at(-1)!.scope.rules.push({
        reading: /^all$/i.test(value) ? undefined : readEntryOrOctets(value),
        line,
        verdict,
      });
    }
  }

  return joiningLines(tally, ' ', {
    read(line) {
      const words = shellWords(line.text);
      const [first = '', second, third] = words.slice(0, 3).map((word) => word.toLowerCase());
      const { scope, isInverted } = sections.at(-1)!;
      if (first.startsWith('</')) sections.length = Math.max(1, sections.length - 1);
      else if (first.startsWith('<')) {
        skipOther(tally, line);
        openSection(first.replace(/\W/g, ''));
      } else if (first === 'order') scope.winner = second?.startsWith('deny') ? 'allow' : 'block';
      else if (second === 'from' && (first === 'deny' || first === 'allow'))
        add(words.slice(2), line, first === 'deny' ? 'block' : 'allow');
      else if (first === 'require' && second === 'ip')
        add(words.slice(2), line, isInverted ? 'block' : 'allow');
      else if (first === 'require' && second === 'not' && third === 'ip')
        add(words.slice(3), line, isInverted ? 'allow' : 'block');
      else if (first === 'require' && second === 'not') tally.reject(line, 'not a rule for an IP address');
      else skipOther(tally, line, words.join(' '));
    },
    async finish(slicer) {
      for (const { rules, winner } of scopes) {
        const list = new RuleList(tally);
        const first = winner ?? 'allow';
        const ordered = [
          ...rules.filter(({ verdict }) => verdict === first),
          ...rules.filter(({ verdict }) => verdict !== first),
        ];
        for (const { reading, line, verdict } of ordered) {
          if (slicer.due()) await slicer.pause();
          if (reading !== undefined) list.add(reading, line, verdict);
          else if (verdict === winner) list.addDefault(verdict === 'block');
          if (reading === undefined && verdict === 'block' && tally.action === 'block')
            tally.reject(line, 'a list cannot block every address');
        }
        await list.finish(slicer);
        if (slicer.due()) await slicer.pause();
      }
    },
  });
}

/** `Deny from` and `Allow from` under their `Order`, and `Require ip` and `Require not ip`. */
export const apache: Form = {
  name: 'apache',
  recognises: (sample) => shows(sample, RULE) || APACHE_SECTION.test(sample.content[0] ?? ''),
  open: openApache,
};
