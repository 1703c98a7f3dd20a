import { hash, randomBytes, timingSafeEqual } from 'node:crypto';

const TAGS = {
  reporter: 'rep',
  consumer: 'con',
  admin: 'adm',
  service: 'svc',
  user: 'usr',
  app: 'app',
} as const;
export type TokenKind = keyof typeof TAGS;
const REFRESH_TAG = 'ref';
const ENROLMENT_TAG = 'enr';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const TAGGED = /^irdb_([a-z]{3})_[A-Z2-7]{32}$/;
/** What `openssl rand -hex` gives. */
const BARE_SERVICE_TOKEN = /^[\da-fA-F]{32,128}$/;
const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/;
const KINDS = new Map(
  Object.entries(TAGS).map(([kind, tag]): [string, TokenKind] => [tag, kind as TokenKind]),
);

export function generateToken(kind: TokenKind): string {
  return randomToken(TAGS[kind]);
}

/** Its tag is no `TokenKind`, so it is never accepted as a bearer token. */
export function generateRefreshToken(): string {
  return randomToken(REFRESH_TAG);
}

/** The secret in a password link. It is no bearer token either. */
export function generateLinkToken(): string {
  return randomToken('pwd');
}

/** It is kept apart from tokens, and opens one operation. */
export function generateEnrolmentKey(): string {
  return randomToken(ENROLMENT_TAG);
}

function randomToken(tag: string): string {
  const bits = BigInt(`0x${randomBytes(20).toString('hex')}`);
  const digits = Array.from(
    { length: 32 },
    (_, index) => BASE32[Number((bits >> BigInt(155 - 5 * index)) & 31n)],
  );
  return `irdb_${tag}_${digits.join('')}`;
}

/** The kind that a token claims by its form, or undefined if it is malformed. */
export function kindOfToken(token: string): TokenKind | undefined {
  const tag = TAGGED.exec(token)?.[1];
  if (tag) return KINDS.get(tag);
  return BARE_SERVICE_TOKEN.test(token) ? 'service' : undefined;
}

export function isRefreshToken(token: string): boolean {
  return TAGGED.exec(token)?.[1] === REFRESH_TAG;
}

export function isEnrolmentKey(token: string): boolean {
  return TAGGED.exec(token)?.[1] === ENROLMENT_TAG;
}

export function looksLikeJwt(token: string): boolean {
  return JWT.test(token);
}

export function hashToken(token: string): string {
  return hash('sha256', token);
}

/** Compares in constant time. Hashing first hides the lengths too. */
export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(hashToken(expected)));
}
