import { domainToASCII } from 'node:url';
import { parseCidr, rangeOf } from '../../ip/cidr.js';
import { RangeSet } from '../../ip/range-set.js';

/** Reads a setting's text, or throws what it should be. A message never quotes the text: it may be a secret. */
export type Parse<Value> = (text: string) => Value;

export const text: Parse<string> = (value) => value;

export function wholeNumber(min: number, max: number): Parse<number> {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new Error(`must be a whole number from ${min} to ${max}`);
  };
}

export function positiveNumber(max: number): Parse<number> {
  return (value) => {
    if (/^\d*\.?\d+$/.test(value) && Number(value) > 0 && Number(value) <= max) return Number(value);
    throw new Error(`must be a number above 0 and at most ${max}, with a point for decimals`);
  };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): Parse<Choice> {
  return (value) => {
    const choice = choices.find((candidate) => candidate === value.toLowerCase());
    if (choice === undefined) throw new Error(`must be one of ${choices.join(', ')}`);
    return choice;
  };
}

export const flag: Parse<boolean> = (value) => {
  if (/^(true|yes|on|1)$/i.test(value)) return true;
  if (/^(false|no|off|0)$/i.test(value)) return false;
  throw new Error('must be true or false');
};

export function url(...schemes: string[]): Parse<string> {
  return (value) => {
    const parsed = URL.parse(value);
    if (parsed?.host && schemes.includes(parsed.protocol.slice(0, -1))) return value;
    throw new Error(`must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`);
  };
}

export const origin: Parse<string> = (value) => {
  const parsed = new URL(url('http', 'https')(value));
  if (parsed.href !== `${parsed.origin}/`)
    throw new Error('must be an origin alone, such as https://irdb.example.org');
  return parsed.origin;
};

export const list: Parse<string[]> = (value) => value.split(/[\s,]+/).filter(Boolean);

/** A domain name in the form in which it is compared: lower case, and ASCII. Undefined for anything else. */
export function domainOf(name: string): string | undefined {
  return (/^[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)*$/u.test(name) && domainToASCII(name)) || undefined;
}

/** A list of none is refused, since it would read as no limit. */
export const domains: Parse<string[]> = (value) => {
  const names = list(value).map((item) => domainOf(item.replace(/^@/, '')));
  if (names.length > 0 && names.every((name) => name !== undefined)) return names;
  throw new Error('must be whole domains, separated by commas, such as example.org,mail.example.org');
};

export const networks: Parse<RangeSet> = (value) => {
  try {
    return RangeSet.of(list(value).map((item) => rangeOf(parseCidr(item))));
  } catch (error) {
    throw new Error(`must be addresses or CIDRs, separated by commas: ${(error as Error).message}`, {
      cause: error,
    });
  }
};

export const host: Parse<string> = (value) => {
  const bare = value.replace(/^\[(.*)\]$/, '$1');
  if (/^[\w.-]+$|^[\da-f.]*:[\da-f.]*:[\da-f:.]*$/i.test(bare)) return bare;
  throw new Error('must be an address or a host name, without a port');
};
