import type { OnProgress } from '../operations/backup/transfer/copy-rows.js';

/** On a terminal, one line that is written over. Elsewhere, a line for each tenth. */
export function showProgress(output: NodeJS.WriteStream): OnProgress {
  let shown = '';
  return ({ step, table, done, total }) => {
    const percent = Math.floor((100 * done) / total);
    const state = `${step} ${output.isTTY ? percent : Math.floor(percent / 10)}`;
    if (state === shown) return;
    shown = state;
    const line = `${step}: ${percent}% (${done} of ${total} rows, now ${table})`;
    output.write(output.isTTY ? `\r\x1b[K${line}${done === total ? '\n' : ''}` : `${line}\n`);
  };
}
