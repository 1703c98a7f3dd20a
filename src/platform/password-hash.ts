import { hash, parseOptions, verify } from '@node-rs/argon2';
import { SettingsError } from './settings/env-file.js';

const MIN_PASSWORD_LENGTH = 8;
const MAX_PASSWORD_LENGTH = 1024;
/** Argon2id, at the cost that PHP uses too. */
const COST = { memoryCost: 65536, timeCost: 4, parallelism: 1 };

export const PASSWORD_LENGTHS = `${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters`;

export function hasAllowedLength({ length }: string): boolean {
  return length >= MIN_PASSWORD_LENGTH && length <= MAX_PASSWORD_LENGTH;
}

export async function hashPassword(password: string): Promise<string> {
  if (!hasAllowedLength(password)) throw new Error(`A password must have ${PASSWORD_LENGTHS}.`);
  return hash(password, COST);
}

/** Without a hash it takes as long as with one, so that the time does not tell whether a user exists. */
export async function matchesHash(hashed: string | undefined, password: string): Promise<boolean> {
  if (password.length > MAX_PASSWORD_LENGTH) return false;
  if (hashed !== undefined) return verify(hashed, password);
  await hash(password, COST);
  return false;
}

export function checkHash(hashed: string): void {
  try {
    if (hashed.startsWith('$argon2id$') && parseOptions(hashed).outputLen > 0) return;
  } catch {
    // The message below says more than the parser's.
  }
  throw new SettingsError(
    'LOCAL_ADMIN_PASSWORD_HASH must be a whole Argon2id hash, which starts with $argon2id$. Make one with ' +
      '`irdb auth:hash-password`, and put it in single quotes: shells and Compose expand $.',
  );
}
