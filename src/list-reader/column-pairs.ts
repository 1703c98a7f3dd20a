// Two columns that make one entry: a start and an end, or an address and its netmask, prefix length or count.
import { familyOf } from '../ip/address.js';
import { cidrsOf } from '../ip/cidr.js';
import { type Range, sizeOf } from '../ip/range-set.js';
import type { Source } from './choose-source.js';
import { countIn, readCounted } from './counted-range.js';
import { type Reading, isEntry, isNetmask, readEntry } from './entry.js';
import { withoutComment } from './leading-entries.js';
import {
  namesBounds,
  namesFromTo,
  namesLength,
  namesNotes,
  namesPrefixLength,
  namesRange,
  namesSize,
} from './names.js';

/**
 * What the second value is: the last address, a netmask or prefix length, a number of addresses, or as the registries
 * have it, a number in IPv4 and a prefix length in IPv6.
 */
export type Joiner = '-' | '/' | '+' | '+/';

/** Where a row has its entry: in one cell, or in two. */
export interface EntryColumns {
  readonly column: number;
  readonly second?: { readonly column: number; readonly joiner: Joiner };
}

export interface Column extends Source, EntryColumns {
  readonly texts: string[];
}

export function readPair(first: string, joiner: Joiner, second: string): Reading {
  if (joiner === '+/') return readPair(first, first.includes(':') ? '/' : '+', second);
  if (joiner !== '+') return readEntry(`${first}${joiner}${second.replace(/^\//, '')}`);
  const reading = readCounted(first, second);
  const mayBePrefix = first.includes(':') && isPrefixOf(first, second) && typeof reading === 'object';
  return mayBePrefix
    ? { ...reading, warning: `${second} is read as a number of addresses, not as a prefix length` }
    : reading;
}

/** Whether the address is the first of a network of that prefix length. */
export function isPrefixOf(address: string, length: string): boolean {
  const reading = readEntry(`${address}/${length}`);
  return isEntry(reading) && typeof reading !== 'object' && Number(length) >= 8;
}

export function withRangeEnd(start: Column, columns: Column[]): Column | undefined {
  if (start.entries === 0) return undefined;
  const next = columns[start.column + 1];
  const mayBeStart = start.name !== '' && /start|first|begin|low|min|von/i.test(start.name);
  const end =
    (mayBeStart ? columns.slice(0, 100).find(({ name }) => namesRange(start.name, name)) : undefined) ??
    (next && holdRanges(start, next, columns[start.column + 2]) ? next : undefined);
  return end && { ...start, id: `${start.id}-${end.id}`, second: { column: end.column, joiner: '-' } };
}

/**
 * Tells starts and ends from two addresses. Without names, it takes several rows that are whole networks, or a
 * third column that gives their size. Under `from` and `to`, ranges run upwards, are small or whole networks, and
 * do not keep to one start or one end, as traffic from or to one host does.
 */
function holdRanges(start: Column, end: Column, third: Column | undefined): boolean {
  if (end.entries * 2 <= start.entries || namesNotes(start.name) || namesNotes(end.name)) return false;
  const pairs = new Map<string, string>();
  for (const [row, text] of start.texts.entries()) {
    const pair = [text, withoutComment(end.texts[row]!)];
    if (pair.every((half) => isEntry(readEntry(half)))) pairs.set(pair.join('-'), third?.texts[row] ?? '');
  }
  const ranges: Range[] = [];
  let measured = 0;
  for (const [pair, size] of pairs) {
    const range = readEntry(pair);
    if (typeof range !== 'object') continue;
    ranges.push(range);
    if (hasSize(range, size)) measured++;
  }
  const networks = ranges.filter(
    (range) => isAligned(range) || (sizeOf(range) > 2n && cidrsOf(range).length === 1),
  );
  if (measured * 2 > pairs.size || (networks.length > 1 && networks.length * 2 > pairs.size)) return true;
  if (!namesFromTo(start.name) || !namesBounds(start.name, end.name)) return false;
  const plausible = ranges.filter((range) => networks.includes(range) || isSmall(range));
  const ends = Math.min(
    new Set(ranges.map(({ first }) => first)).size,
    new Set(ranges.map(({ last }) => last)).size,
  );
  return plausible.length > pairs.size * 0.9 && ends > ranges.length * 0.75;
}

/** As a prefix length, or for a whole network as a count. */
function hasSize(range: Range, text: string): boolean {
  if (!/^\d{1,10}$/.test(text) || cidrsOf(range).length > 1) return false;
  const hostBits = (familyOf(range.first) === 4 ? 32n : 128n) - BigInt(text);
  return sizeOf(range) === 1n << hostBits || (sizeOf(range) > 2n && sizeOf(range) === BigInt(text));
}

function isAligned({ first, last }: Range): boolean {
  return first % 256n === 0n && last % 256n === 255n;
}

function isSmall(range: Range): boolean {
  return sizeOf(range) <= (familyOf(range.first) === 4 ? 1n << 16n : 1n << 64n);
}

export function withSize(address: Column, columns: Column[]): Column {
  if (address.entries === 0) return address;
  const nearby = [1, 2, 3, -1].flatMap((offset) => columns[address.column + offset] ?? []);
  for (const other of nearby) {
    const joiner = joinerOf(address, other);
    if (joiner) return { ...address, second: { column: other.column, joiner } };
  }
  return address;
}

function joinerOf(address: Column, { name, texts, values, column }: Column): Joiner | undefined {
  const isNamed = namesPrefixLength(name);
  const isMask = (text: string): boolean =>
    isNetmask(text) || (isNamed ? /^\/?\d{1,3}$/ : /^\/\d{1,3}$/).test(text);
  if ((isNamed || column === address.column + 1) && texts.filter(isMask).length * 2 > values) return '/';
  // A length is a prefix length where it fits every address, and otherwise a count.
  const fits = (text: string, row: number): boolean =>
    text === '' || !isEntry(readEntry(address.texts[row]!)) || isPrefixOf(address.texts[row]!, text);
  if (
    namesLength(name) &&
    (/^(?:net|prefix|subnet)/i.test(address.name)
      ? texts.every((text) => Number(text) <= 128)
      : texts.every(fits))
  )
    return '/';
  if (name === '' && column === address.column + 1 && holdsNetworks(address)) {
    if (texts.every((text, row) => text !== '' && fits(text, row))) return '/';
    if (texts.every((text) => Number(text) > 0 && Number(text) % 256 === 0)) return '+';
  }
  const isCount =
    namesSize(address.name, name) || (namesLength(name) && /^(?:net|subnet)/i.test(address.name));
  if (!isCount || texts.every((text) => countIn(text) === undefined)) return undefined;
  return /^(?:value|length|len)$/i.test(name) ? '+/' : '+';
}

/** Several addresses, each the first of a network. A list of hosts with their counts of hits never looks so. */
function holdsNetworks({ texts }: Column): boolean {
  return new Set(texts).size > 1 && texts.every((text) => /(?:\.0|::)$/.test(text));
}
