// Preloaded into the processes of a test run, and so into their threads. The suite starts hundreds of them, and
// each would spend much of its life finding and compiling the same dependencies.
const { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { basename, dirname, join } = require('node:path');
const { deserialize, serialize } = require('node:v8');
const { Script } = require('node:vm');
const { isMainThread, threadId } = require('node:worker_threads');

const MODULES = join(__dirname, '../../node_modules');
const FOLDER = join(__dirname, '../../.cache/compiled');

/** One file for each program, good for one Node and one install. */
function openCache() {
  const program = isMainThread ? basename(process.argv[1] ?? 'node') : 'thread';
  const file = join(FOLDER, `${program}-${process.version}`);
  const install = `${MODULES} ${statSync(join(MODULES, '.package-lock.json')).mtimeMs}`;
  try {
    const cache = deserialize(readFileSync(file));
    if (cache.install === install) return cache;
  } catch {
    // The first run.
  }
  return { file, install, paths: new Map(), code: new Map() };
}

function saveCache(cache, compiled) {
  if (compiled.size === 0) return;
  // Taken at the end, the code includes the functions that were compiled as they were first called.
  for (const [filename, script] of compiled) cache.code.set(filename, script.createCachedData());
  const draft = `${cache.file}.${process.pid}.${threadId}`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(draft, serialize(cache));
  renameSync(draft, cache.file);
}

function cachePaths({ paths }) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, parent, isMain, options) {
    if (options || !parent?.path?.startsWith(MODULES)) return resolve.apply(this, arguments);
    const key = `${parent.path}\0${request}`;
    if (!paths.has(key)) paths.set(key, resolve.apply(this, arguments));
    return paths.get(key);
  };
}

function requireOf(module) {
  return Object.assign((id) => module.require(id), {
    resolve: (request, options) => Module._resolveFilename(request, module, false, options),
    cache: Module._cache,
    extensions: Module._extensions,
    main: process.mainModule,
  });
}

function cacheCode(cache) {
  const compiled = new Map();
  const compile = Module.prototype._compile;
  Module.prototype._compile = function (source, filename, format) {
    // A Script can be no ES module, and cannot import one.
    if (!filename.startsWith(MODULES) || format === 'module' || /^#!|^(im|ex)port\s|\bimport\(/m.test(source))
      return compile.apply(this, arguments);
    const cachedData = cache.code.get(filename);
    const script = new Script(Module.wrap(source), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) compiled.set(filename, script);
    const { exports } = this;
    return script
      .runInThisContext()
      .call(exports, exports, requireOf(this), this, filename, dirname(filename));
  };
  process.on('exit', () => saveCache(cache, compiled));
}

if (Module.enableCompileCache) {
  // From Node 22 on.
  Module.enableCompileCache(FOLDER);
} else {
  const cache = openCache();
  cachePaths(cache);
  cacheCode(cache);
}
