import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFileAtomically } from '../platform/atomic-file.js';
import { codeOf, isContention } from '../platform/database/faults.js';
import { MINUTE } from '../platform/time/clock.js';

export interface Login {
  /** The server that issued the tokens, and the only one that may be sent them. */
  server: string;
  access_token: string;
  refresh_token: string;
  /** By this machine's clock. */
  expires_at: number;
}

const LOCK_WAIT_MS = MINUTE;

function isLogin(value: unknown): value is Login {
  const { server, access_token, refresh_token, expires_at } = (value ?? {}) as Record<string, unknown>;
  const isToken = (token: unknown): boolean => typeof token === 'string' && /^\w+$/.test(token);
  return (
    typeof server === 'string' &&
    isToken(access_token) &&
    isToken(refresh_token) &&
    typeof expires_at === 'number'
  );
}

class DamagedLogin extends Error {}

/** Where `irdb login` keeps its tokens. Anybody may read at any time; writers hold the lock. */
export class LoginFile {
  readonly path: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, 'login.json');
  }

  read(): Login | undefined {
    try {
      const login: unknown = JSON.parse(readFileSync(this.path, 'utf8').trim());
      if (isLogin(login)) return login;
    } catch (error) {
      if (/^(ENOENT|ENOTDIR)$/.test(codeOf(error))) return undefined;
      if (codeOf(error) === 'EACCES') throw this.unusable(error);
      // The parser's message would quote a token.
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw new DamagedLogin(`${this.path} is damaged. Run irdb login again.`);
  }

  /** For the commands that replace or remove it, to which a damaged file is no obstacle. */
  readIfIntact(): Login | undefined {
    try {
      return this.read();
    } catch (error) {
      if (error instanceof DamagedLogin) return undefined;
      throw error;
    }
  }

  write(login: Login): void {
    writeFileAtomically(this.path, `${JSON.stringify(login, null, 2)}\n`, 'private');
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  /**
   * Node has no file lock, so SQLite's is borrowed. The system frees it when its holder dies, so nobody has to
   * guess whether it is stale: a wrong guess would use a refresh token twice, and end the login.
   */
  async locked<Result>(work: () => Promise<Result>): Promise<Result> {
    const { default: Sqlite } = await import('better-sqlite3');
    const path = join(this.folder, 'login.lock');
    this.makeFolder();
    const lock = new Sqlite(path, { timeout: 0 });
    try {
      const deadline = performance.now() + LOCK_WAIT_MS;
      for (;;) {
        try {
          lock.exec('BEGIN IMMEDIATE');
          break;
        } catch (error) {
          if (!isContention(error)) throw error;
        }
        if (performance.now() > deadline) throw new Error(`Another irdb has held ${path} for a minute.`);
        await sleep(10 + Math.random() * 40);
      }
      return await work();
    } finally {
      lock.close();
    }
  }

  private makeFolder(): void {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw this.unusable(error);
    }
  }

  private unusable(error: unknown): Error {
    return new Error(
      `This user cannot keep a login in ${this.folder} (${codeOf(error)}). ` +
        'Set HOME or XDG_CONFIG_HOME to a folder of its own, or use IRDB_TOKEN.',
      { cause: error },
    );
  }
}
