import type { Stats } from 'node:fs';
import { access, constants, link, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { hiddenSibling, writeFileAtomically } from '../../../platform/atomic-file.js';
import type { EnforcedList } from '../enforced-list.js';
import type { DetailedList, ListSource } from '../list-source.js';
import { type Layout, renderList, withoutDetails } from '../render-list.js';
import { reloadFailure } from './programs.js';
import { type Target, succeeds } from './target.js';

export interface FileOptions extends Layout {
  output: string;
  reload?: string;
}

/** A file in any format, which is replaced by renaming, and put back if its program will not take it. */
export class FileTarget implements Target {
  readonly label: string;
  private written: Stats | undefined;

  constructor(
    private readonly options: FileOptions,
    private readonly source: ListSource,
  ) {
    this.label = options.output;
  }

  async prepare(): Promise<void> {
    const path = await this.path();
    if ((await statIfThere(path))?.isFile() === false) throw new Error(`${path} is not a regular file`);
    if (!(await succeeds(access(dirname(path), constants.W_OK))))
      throw new Error(`The folder ${dirname(path)} does not exist, or cannot be written`);
  }

  async replace(list: EnforcedList): Promise<void> {
    const text = renderList(await this.entriesOf(list), this.options);
    const path = await this.path();
    const earlier = await statIfThere(path);
    // A backup is left only by a run that was killed before its reload ended. It is the last file known to load.
    const backup = hiddenSibling(path, 'previous');
    const unfinished = (await statIfThere(backup)) !== undefined;

    if (unfinished || !earlier || (await readFile(path, 'utf8')) !== text) {
      const { reload } = this.options;
      if (earlier && !unfinished && reload) await link(path, backup);
      writeFileAtomically(path, text, earlier ?? 'default');
      if (reload) await reloadOrRollBack(reload, path, earlier || unfinished ? backup : undefined);
      await rm(backup, { force: true });
    }
    this.written = await stat(path);
  }

  async holds(): Promise<boolean> {
    const now = await statIfThere(this.options.output);
    return now !== undefined && now.size === this.written?.size && now.mtimeMs === this.written.mtimeMs;
  }

  private async entriesOf(list: EnforcedList): Promise<DetailedList> {
    if (!this.options.format.detailed) return withoutDetails(list.entries());
    const { policy, entries } = await this.source.detailed();
    return {
      policy,
      entries: entries.flatMap((entry) => list.partsOf(entry.cidr).map((cidr) => ({ ...entry, cidr }))),
    };
  }

  /** Follows a symbolic link, so that the rename replaces the file and not the link. */
  private path(): Promise<string> {
    return realpath(this.options.output).catch(() => this.options.output);
  }
}

async function reloadOrRollBack(command: string, path: string, backup: string | undefined): Promise<void> {
  const failure = await reloadFailure(command);
  if (!failure) return;
  if (!backup) {
    await rm(path, { force: true });
    throw new Error(`The reload command ${failure}; ${path} was removed, since there was none before`);
  }
  await rename(backup, path);
  // The failed command may have stopped the program, or left it half-way.
  const outcome = (await reloadFailure(command)) ? 'but the command fails with that too' : 'and loaded';
  throw new Error(`The reload command ${failure}; the earlier ${path} is back, ${outcome}`);
}

function statIfThere(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}
