import { createHash, randomBytes } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { verify } from '@node-rs/argon2';
import { writeFileAtomically } from '../../platform/atomic-file.js';
import { MAX_PASSWORD_LENGTH, checkHash, hashPassword } from '../../platform/password-hash.js';
import type { Settings } from '../../platform/settings/settings.js';

export interface InitialPassword {
  path: string;
  /** Only at the start that made it. */
  password?: string;
}

/** The local admin's password: LOCAL_ADMIN_PASSWORD_HASH, or else a file that is read at every use. */
export class LocalPassword {
  private readonly hashPath: string;
  private readonly initialPath: string;

  constructor(private readonly settings: Settings) {
    this.hashPath = join(settings.DATA_DIR, 'admin-password-hash');
    this.initialPath = join(settings.DATA_DIR, 'initial-admin-password');
  }

  /** Checks the setting, or makes the first password. Answers the path of its file while that file exists. */
  async prepare(): Promise<InitialPassword | undefined> {
    const { LOCAL_ADMIN_ENABLED, LOCAL_ADMIN_PASSWORD_HASH } = this.settings;
    if (!LOCAL_ADMIN_ENABLED) return undefined;
    if (LOCAL_ADMIN_PASSWORD_HASH !== undefined) return void checkHash(LOCAL_ADMIN_PASSWORD_HASH);
    const path = this.initialPath;
    const written = await readLine(path);
    if (await readLine(this.hashPath)) return written ? { path } : undefined;

    const password = written ?? randomBytes(18).toString('base64url');
    writeLine(path, password);
    writeLine(this.hashPath, await hashPassword(password));
    return { path, password };
  }

  async set(password: string): Promise<void> {
    const hashed = await hashPassword(password);
    await mkdir(this.settings.DATA_DIR, { recursive: true, mode: 0o700 });
    writeLine(this.hashPath, hashed);
    await rm(this.initialPath, { force: true });
  }

  /** Answers `stamp()` if the name and password are right. A wrong name takes as long as a wrong password. */
  async check(username: string, password: string): Promise<string | undefined> {
    const hashed = await this.currentHash();
    if (hashed === undefined || password.length > MAX_PASSWORD_LENGTH) return undefined;
    const matches = await verify(hashed, password);
    return matches && username === this.settings.LOCAL_ADMIN_USERNAME ? this.stampOf(hashed) : undefined;
  }

  /** Changes with the name and the password, so that sessions end when they do. */
  async stamp(): Promise<string | undefined> {
    const hashed = await this.currentHash();
    return hashed && this.stampOf(hashed);
  }

  private stampOf(hashed: string): string {
    return createHash('sha256').update(`${this.settings.LOCAL_ADMIN_USERNAME}\n${hashed}`).digest('hex');
  }

  private async currentHash(): Promise<string | undefined> {
    if (!this.settings.LOCAL_ADMIN_ENABLED) return undefined;
    return this.settings.LOCAL_ADMIN_PASSWORD_HASH ?? (await readLine(this.hashPath));
  }
}

async function readLine(path: string): Promise<string | undefined> {
  try {
    return (await readFile(path, 'utf8')).trim() || undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

function writeLine(path: string, line: string): void {
  writeFileAtomically(path, `${line}\n`, 'private');
}
