import { hash, parseOptions } from '@node-rs/argon2';
import { SettingsError } from './settings/env-file.js';

const MIN_PASSWORD_LENGTH = 8;
export const MAX_PASSWORD_LENGTH = 1024;

/** Argon2id, at the cost that PHP uses too. */
export async function hashPassword(password: string): Promise<string> {
  if (password.length < MIN_PASSWORD_LENGTH || password.length > MAX_PASSWORD_LENGTH) {
    throw new Error(`A password must have ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`);
  }
  return hash(password, { memoryCost: 65536, timeCost: 4, parallelism: 1 });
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
