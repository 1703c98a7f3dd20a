import { readFileSync } from 'node:fs';
import { expect } from 'chai';

/** Expects the first frame of IRDB's own to name a line of a TypeScript file that matches. */
export function expectSourceLine(stack, pattern) {
  const frame = /(\/[^\s(]*\/src\/\S+):(\d+):\d+/.exec(stack);
  expect(frame?.[1], stack).to.match(/(?<!\/dist\/src\/.*)\.tsx?$/);
  expect(readFileSync(frame[1], 'utf8').split('\n')[frame[2] - 1]).to.match(pattern);
}
