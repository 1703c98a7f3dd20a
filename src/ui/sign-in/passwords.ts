import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { USER_PASSWORDS_FOLDER, foldUsername } from '../../platform/local-users.js';
import { hashPassword, matchesHash } from '../../platform/password-hash.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { LocalPassword } from './local-password.js';
import { readLine, writeLine } from './private-line.js';

/** Whose password it is. The local admin has no `account_key`. */
export type Login = Schemas['LocalLogin'];

/** What a right password proves. The stamp changes with the name and the password, so that sessions end when they do. */
export interface Proof {
  login: Login;
  stamp: string;
}

export const ADMIN_NAME_TAKEN =
  'LOCAL_ADMIN_USERNAME is the name of a local user, so the local admin cannot sign in. Set it to another name.';

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The passwords of the local admin and of the users whom an admin added. Each user has a file, read at every use. */
export class Passwords {
  private readonly folder: string;

  constructor(
    private readonly settings: Settings,
    private readonly admin: LocalPassword,
  ) {
    this.folder = join(settings.DATA_DIR, USER_PASSWORDS_FOLDER);
  }

  /** Whether anybody has a password to sign in with. */
  get inUse(): boolean {
    return this.settings.LOCAL_ADMIN_ENABLED || existsSync(this.folder);
  }

  /** Whether a user whom an admin added has a password under the local admin's name. */
  get isAdminNameTaken(): boolean {
    const { LOCAL_ADMIN_ENABLED, LOCAL_ADMIN_USERNAME } = this.settings;
    return LOCAL_ADMIN_ENABLED && existsSync(this.pathOf(foldUsername(LOCAL_ADMIN_USERNAME)));
  }

  async check(username: string, password: string): Promise<Proof | undefined> {
    const stored = await this.stored(username);
    return (await matchesHash(stored?.hash, password)) ? stored?.proof : undefined;
  }

  /** The proof that the user's present password gives. */
  async proofOf(username: string): Promise<Proof | undefined> {
    return (await this.stored(username))?.proof;
  }

  /** Stores the password only if `commit` succeeds, which tells the API and may use a link up. */
  async set(
    { username, account_key }: Login,
    password: string,
    commit: () => Promise<unknown>,
  ): Promise<void> {
    if (account_key === undefined) {
      await commit();
      return this.admin.set(password);
    }
    const hash = await hashPassword(password);
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await commit();
    writeLine(this.pathOf(username), `${account_key} ${hash}`);
  }

  private async stored(typed: string): Promise<{ hash: string; proof: Proof } | undefined> {
    const { LOCAL_ADMIN_ENABLED, LOCAL_ADMIN_USERNAME } = this.settings;
    const isAdmin = LOCAL_ADMIN_ENABLED && typed === LOCAL_ADMIN_USERNAME;
    const username = isAdmin ? typed : foldUsername(typed);
    const line = await (isAdmin ? this.admin.currentHash() : readLine(this.pathOf(username)));
    if (line === undefined) return undefined;
    const stamp = sha256(`${username}\n${line}`);
    if (isAdmin) return { hash: line, proof: { login: { username }, stamp } };
    const [account_key, hash] = line.split(' ');
    return hash === undefined ? undefined : { hash, proof: { login: { username, account_key }, stamp } };
  }

  /** Hashed, since a name may hold what a path must not. */
  private pathOf(username: string): string {
    return join(this.folder, sha256(username));
  }
}
