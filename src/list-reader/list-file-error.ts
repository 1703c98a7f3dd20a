export type ListFileErrorCode = 'ambiguous' | 'unreadable' | 'too_large' | 'empty' | 'too_wide';

/** A fault of a whole file; the message says why, in words for the user. */
export class ListFileError extends Error {
  constructor(
    readonly code: ListFileErrorCode,
    message: string,
    /** For an ambiguous file: the values that the `column` or `field` hint can take. */
    readonly candidates?: string[],
  ) {
    super(message);
  }
}

const MAX_EXCERPT = 200;
const MAX_CANDIDATES = 30;

/** A piece of the user's file that is safe to show: short, on one line, and without control characters. */
export function excerpt(text: string): string {
  const start = text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT - 1)}…` : text;
  // Copied through bytes: a slice would keep its whole chunk of the file alive.
  return Buffer.from(start.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' ').trim()).toString();
}

export function tooManyCidrs(limit: number): ListFileError {
  return new ListFileError('too_large', `the file makes more than ${limit.toLocaleString('en')} CIDRs`);
}

export function tooManyBytes(maxBytes: number): ListFileError {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MB` : `${maxBytes} bytes`;
  return new ListFileError('too_large', `the file is larger than ${limit} after decompression`);
}

export function ambiguous(
  problem: string,
  hint: 'column' | 'field',
  names: string[],
  advice = '',
): ListFileError {
  const candidates = names.slice(0, MAX_CANDIDATES).map(excerpt);
  const choice = `${candidates.join(', ')}${names.length > MAX_CANDIDATES ? ', …' : ''}`;
  const message = names.length === 0 ? problem : `${problem}; set "${hint}" to one of: ${choice}${advice}`;
  return new ListFileError('ambiguous', message, candidates);
}
