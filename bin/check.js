// `npm run check`: the quick gate before a commit. Each tool keeps a cache, and looks again only at what changed.
// ESLint's cache cannot tell that a type changed in another file, so CI runs the same scripts without them.
import { exec } from 'node:child_process';
import { root } from './checkout.js';

const CHECKS = {
  'format:check': '--cache --cache-location .cache/prettier --log-level warn',
  lint: '--cache --cache-location .cache/eslint',
  typecheck: '--incremental --tsBuildInfoFile .cache/tsc',
  'lint:imports': '--cache .cache/imports --cache-strategy content',
};

for (const [script, options] of Object.entries(CHECKS)) {
  exec(`npm run -s ${script} -- ${options}`, { cwd: root, maxBuffer: Infinity }, (error, stdout, stderr) => {
    console.log(error ? `${stdout}${stderr}${script} FAILED` : `${script} passed`);
    if (error) process.exitCode = 1;
  });
}
