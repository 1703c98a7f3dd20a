import { familyOf } from '../ip/address.js';
import { type Reading, isEntry, rangeOfEntry, readEntry } from './entry.js';

/** `count` addresses from `start` on. */
export function readCounted(start: string, count: string): Reading {
  const entry = readEntry(start);
  if (!isEntry(entry)) return entry;
  const { first, last } = rangeOfEntry(entry);
  if (first !== last) return entry;
  const size = countIn(count);
  if (size === undefined) return 'the number of addresses is not a whole number above 0';
  const end = first + size - 1n;
  const bits = familyOf(first) === 4 ? 32n : 128n;
  return end >> bits === first >> bits ? { first, last: end } : 'the range runs past the last address';
}

/** As spreadsheets write it: `1,024`, `1 024`, `1024.0` or `1.024E+03`. `256.000` may mean two things. */
export function countIn(text: string): bigint | undefined {
  const plain = text.normalize('NFKC').replace(/[.,]00?$/, '');
  if (/^\d(?:[.,]\d+)?e\+?\d\d?$/i.test(plain)) {
    const value = Number(plain.replace(',', '.'));
    return Number.isSafeInteger(value) && value > 0 ? BigInt(value) : undefined;
  }
  const isWhole = /^[1-9](?:\d{0,37}|\d{0,2}(?:[,.' ]\d{3}){1,12})$/.test(plain) && !/^\d+\.000$/.test(plain);
  return isWhole ? BigInt(plain.replace(/\D/g, '')) : undefined;
}
