// What .ci/run prints where the samples are not to be had.
import { SAMPLE_FILES } from './lists.js';

console.log(
  `There is no ../shared, so the tests of these samples were left out: ${[...SAMPLE_FILES, 'list-cases.json'].join(', ')}`,
);
