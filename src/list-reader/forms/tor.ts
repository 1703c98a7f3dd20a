import { readEntry } from '../entry.js';
import { type Form, mostly } from './form.js';

const TOR_LINE = /^(?:ExitAddress\s+(\S+)|ExitNode\s|Published \d|LastStatus \d|Downloaded \d|@type\s)/;

/** Tor's exit-addresses. */
export const tor: Form = {
  name: 'tor',
  recognises: (sample) => mostly(sample, (line) => TOR_LINE.test(line)),
  open: (tally) => ({
    read(line) {
      const [known, address] = TOR_LINE.exec(line.text) ?? [];
      if (!known || address) tally.add(readEntry(address ?? line.text), line);
    },
  }),
};
