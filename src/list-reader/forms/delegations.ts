import { readCounted } from '../counted-range.js';
import { readEntry } from '../entry.js';
import type { Form } from './form.js';

const RECORD = /^[a-z-]+\|[A-Za-z*]{0,2}\|(?:ipv[46]|asn)\|[^|]+\|\d+\|/;
const VERSION = /^\d[\d.]*\|[a-z-]+\|/;

/** A registry's `registry|country|type|start|value|date|status`. The value is a count, or in IPv6 a prefix length. */
export const delegations: Form = {
  name: 'delegations',
  recognises: ({ content }) =>
    content.some((line) => RECORD.test(line)) &&
    content.filter((line) => RECORD.test(line) || VERSION.test(line)).length * 2 > content.length,
  open: (tally) => ({
    read(line) {
      const [, , type, start = '', value = '', date] = line.text.split('|', 6);
      if (VERSION.test(line.text) || type === 'asn' || date === 'summary') return;
      if (type === 'ipv4') tally.add(readCounted(start, value), line);
      else if (type === 'ipv6') tally.add(readEntry(`${start}/${value}`), line);
      else tally.reject(line, 'expected registry|country|type|start|value');
    },
  }),
};
