// Makes stack traces name the TypeScript line. Node's --enable-source-maps reads the map of every module as it
// loads; this reads one only when a trace that passes through its module is formatted. Each thread imports it.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';

const BUILD = new URL('../dist/', import.meta.url).href;
const POSITION = /(file:\/\/\S+\.js):(\d+):(\d+)/g;
const maps = new Map();

function readMap(url) {
  try {
    return new SourceMap(JSON.parse(readFileSync(new URL(`${url}.map`), 'utf8')));
  } catch {
    return undefined;
  }
}

function inSource(position, url, line, column) {
  if (!url.startsWith(BUILD)) return position;
  if (!maps.has(url)) maps.set(url, readMap(url));
  const entry = maps.get(url)?.findEntry(line - 1, column - 1);
  if (!entry?.originalSource) return position;
  const source = fileURLToPath(new URL(entry.originalSource, url));
  return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

const format = Error.prepareStackTrace;
Error.prepareStackTrace = (error, frames) => format(error, frames).replace(POSITION, inSource);
