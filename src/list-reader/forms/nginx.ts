import { type Reading, looksLikeAddress, readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import { ListFileError } from '../list-file-error.js';
import { RuleList } from '../rules/rule-list.js';
import type { Tally } from '../tally.js';
import { readVerdict } from '../verdict-fields.js';
import { type Ruling, verdictOfName } from '../verdict.js';
import { type Form, type LineReader, mostly, shows, skipOther, unquoted } from './form.js';

const ACCESS_RULE = /^(?:[^#"]*[{;]\s*)?(?:deny|allow)\s+"?(?:all|[\da-fA-F]*[.:][^\s;"]*)"?\s*;/;
const GEO_BLOCK = /^(?:geo|map)\s+(?:\$\w+\s+)?\$\w+\s*(?:\{|$)/;
const GEO_LINE = /^[\da-fA-F.:/-]+\s+[01];/;
const TOKEN = /#.*|[;{}]|"(?:[^"\\]|\\.)*"?|'[^']*'?|[^\s;{}]+/g;
const MAX_DEPTH = 64;
const MAX_WORDS = 8;

/** A block has access rules of its own, where the first match decides. In `geo` the narrowest does. */
interface Block {
  readonly rules: RuleList;
  /** For `geo` and `map`: the variable that they set. */
  readonly variable?: string;
  /** For `if`: the variable that must be set for the block to apply. */
  readonly condition?: string;
}

/** 1 means what the variable's name says, and without such a name that the address is on the list. */
function rulingOfValue(value: string, variable: string): Ruling {
  const meaning = verdictOfName(variable);
  if (/^(?:1|yes|true|on)$/.test(value)) return meaning ?? 'listed';
  if (/^(?:0|no|false|off|)$/.test(value)) return meaning === 'allow' ? 'inactive' : 'allow';
  return readVerdict(value);
}

function openNginx(tally: Tally): LineReader {
  const top: Block = { rules: new RuleList(tally) };
  /** A file of lines to include in a `geo` block. */
  const included = new RuleList(tally, 'narrowest');
  const lists = [top.rules, included];
  const blocks = [top];
  /** The lines of `geo` blocks. What a variable is for may be shown only after its block. */
  const marks: { rules: RuleList; reading: Reading; line: Line; ruling: Ruling; variable: string }[] = [];
  const refusing = new Set<string>();
  let words: string[] = [];
  let start: Line = { number: 0, text: '' };

  function endStatement(): void {
    const { rules, variable, condition } = blocks.at(-1)!;
    const [name = '', value = ''] = words;
    if (name === 'deny' || name === 'allow') {
      const verdict = name === 'deny' ? 'block' : 'allow';
      if (words.length !== 2) tally.reject(start, `expected one address after ${name}`);
      else if (value !== 'all') rules.add(readEntry(value), start, verdict);
      else {
        rules.addDefault(verdict === 'block');
        if (verdict === 'block' && tally.action === 'block')
          tally.reject(start, 'a list cannot block every address');
      }
    } else if (looksLikeAddress(name) && words.length === 2) {
      const ruling = rulingOfValue(value, variable ?? '');
      if (variable === undefined) included.add(readEntry(name), start, ruling);
      else {
        tally.hold('set members');
        marks.push({ rules, reading: readEntry(name), line: start, ruling, variable });
      }
    } else if (name === 'return' && condition !== undefined && /^4\d\d$/.test(value)) refusing.add(condition);
    else if (name === 'delete' && variable !== undefined) rules.add(readEntry(value), start, 'inactive');
    else skipOther(tally, start, words.join(' '));
    words = [];
  }

  function openBlock(): void {
    if (blocks.length > MAX_DEPTH)
      throw new ListFileError('unreadable', `blocks are nested more than ${MAX_DEPTH} deep`);
    const isGeo = words[0] === 'geo' || words[0] === 'map';
    const isByClient = words.length === 2 || !/server_addr|host$/.test(words[1] ?? '');
    const variable = isGeo ? (isByClient ? words.at(-1) : 'exempt') : undefined;
    const rules = new RuleList(tally, isGeo ? 'narrowest' : 'first');
    if (!isGeo) skipOther(tally, start, words.join(' '));
    tally.hold('rules and blocks');
    lists.push(rules);
    const condition = /^if\((\$\w+)(?:=1|!=0)?\)$/.exec(words.join('').replace(/["']/g, ''))?.[1];
    blocks.push({ rules, variable, condition });
    words = [];
  }

  return {
    read(line) {
      // A line whose semicolon is missing must not take the next rule with it.
      if (words.length > 1 && /^(?:deny|allow)\s|^[\da-f]+[.:]/.test(line.text)) endStatement();
      for (const token of line.text.match(TOKEN) ?? []) {
        if (words.length === 0) start = line;
        if (token === ';' || token === '}') endStatement();
        else if (token === '{') openBlock();
        else if (!token.startsWith('#') && words.length < MAX_WORDS) words.push(unquoted(token));
        if (token === '}' && blocks.length > 1) blocks.pop();
      }
      if (words.length === 1 && looksLikeAddress(words[0]!)) endStatement();
    },
    async finish(slicer) {
      if (words.length > 0) skipOther(tally, start);
      for (const { rules, reading, line, ruling, variable } of marks.splice(0)) {
        const isUnexplained = ruling === 'listed' && tally.action === 'block' && !refusing.has(variable);
        rules.add(
          reading,
          line,
          isUnexplained ? { unknown: `nothing in the file says that ${variable} is blocked` } : ruling,
        );
        if (slicer.due()) await slicer.pause();
      }
      for (const list of lists) {
        await list.finish(slicer);
        if (slicer.due()) await slicer.pause();
      }
    },
  };
}

/** `deny` and `allow`, and the lines of a `geo` block. */
export const nginx: Form = {
  name: 'nginx',
  recognises: (sample) =>
    shows(sample, ACCESS_RULE) ||
    sample.content.some((line) => GEO_BLOCK.test(line)) ||
    mostly(sample, (line) => GEO_LINE.test(line)),
  open: openNginx,
};
