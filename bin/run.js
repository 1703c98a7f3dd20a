#!/usr/bin/env node
import './stack-traces.js';
import { run } from '../dist/src/cli/run.js';

await run(process.argv.slice(2), import.meta.url);
