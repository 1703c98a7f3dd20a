import { isEntry, readEntry } from '../entry.js';
import { withoutComment } from '../leading-entries.js';
import { type Form, mostly } from './form.js';

const ROW = /^([\d.]{7,15})\s*([-,])\s*([\d.]{7,15})\s*,\s*([^,\s]*)\s*(?:,|$)/;
/** eMule filters what is below its filter level, which is this by default. */
const FILTER_LEVEL = 127;

/** Two addresses with a comma are a range only in the padded layout that no other program writes. */
function isRow(line: string): boolean {
  const [, first = '', joiner, last = '', level = ''] = ROW.exec(line) ?? [];
  if (!/^\d{1,3}$/.test(level) || Number(level) > 255) return false;
  return (
    joiner === '-' ||
    (first.length === 15 && last.length === 15 && level.length === 3 && /(?:^|\.)0\d/.test(first))
  );
}

/** ipfilter.dat: `first - last , level , label`. */
export const emule: Form = {
  name: 'emule',
  recognises: (sample) => /^\d/.test(sample.content[0] ?? '') && mostly(sample, isRow),
  open: (tally) => ({
    read(line) {
      const [row, first, , last, level = ''] = ROW.exec(line.text) ?? [];
      if (!row) {
        const bare = readEntry(withoutComment(line.text));
        tally.add(isEntry(bare) ? bare : 'expected first - last , level , label', line);
      } else if (!/^\d{1,3}$/.test(level)) tally.reject(line, 'the level is not a number');
      else tally.add(readEntry(`${first}-${last}`), line, Number(level) < FILTER_LEVEL ? 'listed' : 'allow');
    },
  }),
};
