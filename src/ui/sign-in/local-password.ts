import { randomBytes } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { checkHash, hashPassword } from '../../platform/password-hash.js';
import type { Settings } from '../../platform/settings/settings.js';
import { readLine, writeLine } from './private-line.js';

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

  /** Undefined while the local admin is off. */
  async currentHash(): Promise<string | undefined> {
    if (!this.settings.LOCAL_ADMIN_ENABLED) return undefined;
    return this.settings.LOCAL_ADMIN_PASSWORD_HASH ?? (await readLine(this.hashPath));
  }
}
