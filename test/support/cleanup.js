import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const afterTest = [];
const afterRun = [];

/**
 * Undoes something when the current test ends or, with `keep`, after the last test of its file (of the run, if that is serial).
 * Last in, first out.
 */
export function cleanUp(undo, { keep = false } = {}) {
  (keep ? afterRun : afterTest).push(undo);
}

export async function runCleanUps({ kept = false } = {}) {
  for (const undo of (kept ? afterRun : afterTest).splice(0).reverse()) await undo();
}

export function scratchDir(options) {
  const dir = mkdtempSync(join(tmpdir(), 'irdb-test-'));
  cleanUp(() => rmSync(dir, { recursive: true, force: true }), options);
  return dir;
}
