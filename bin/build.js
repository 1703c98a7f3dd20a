// Compiles into dist/ what has changed since the last build. Types are checked by `npm run typecheck`.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Plugin, settings } from '@oclif/core';
import { build } from 'esbuild';
import { parse } from 'yaml';
import { BUILD_RECORD, BUILD_SETTINGS, builtVersions, root, sourceVersions } from './checkout.js';

// Importing it would have Node scan all 9 MB of it for the names of its exports.
const ts = createRequire(import.meta.url)('typescript');

const TYPESCRIPT = /\.tsx?$/;

function compile(source, compilerOptions) {
  if (source.endsWith('.d.ts')) return;
  const output = `dist/${source.replace(TYPESCRIPT, '.js')}`;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(readFileSync(source, 'utf8'), {
    fileName: source,
    // A file that is compiled alone cannot tell from package.json that it is an ES module.
    compilerOptions: { ...compilerOptions, module: 'ESNext', moduleResolution: 'Bundler', outDir: undefined },
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) {
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => '\n' };
    console.error(ts.formatDiagnostics(diagnostics, host));
    process.exitCode = 1;
    return;
  }
  const sources = ['../'.repeat(output.split('/').length - 1) + source];
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(output, outputText);
  writeFileSync(`${output}.map`, JSON.stringify({ ...JSON.parse(sourceMapText), sources }));
}

function writeContract() {
  const text = readFileSync('openapi.yaml', 'utf8');
  writeFileSync('dist/contract.json', JSON.stringify({ text, document: parse(text) }));
}

/** One file for hosts, which have nothing but Node. It is left readable, since they run it as root. */
async function bundleAgent() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    entryPoints: ['src/agent/main.ts'],
    outfile: 'dist/irdb-agent.mjs',
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node18',
    define: { IRDB_VERSION: JSON.stringify(version) },
    logLevel: 'error',
  });
}

/** Without a manifest, every start of the CLI loads every command to learn its name and flags. */
async function writeManifest() {
  settings.enableAutoTranspile = false;
  const plugin = new Plugin({ root, type: 'core', ignoreManifest: true, errorOnManifestCreate: true });
  await plugin.load();
  writeFileSync('oclif.manifest.json', JSON.stringify(plugin.manifest));
}

process.chdir(root);
const current = sourceVersions();
let built = builtVersions();

// The CLI finds its commands by listing files, so output of deleted sources must not linger.
const anyDeleted = Object.keys(built).some((path) => !existsSync(path));
if (anyDeleted || BUILD_SETTINGS.some((path) => built[path] !== current[path])) {
  rmSync('dist', { recursive: true, force: true });
  built = {};
}
const changed = Object.keys(current).filter((path) => built[path] !== current[path]);

// Should this build fail halfway, the next must know which files it may have written.
rmSync('oclif.manifest.json', { force: true });
mkdirSync('dist', { recursive: true });
const unfinished = Object.fromEntries(changed.map((path) => [path, 'unfinished']));
writeFileSync(BUILD_RECORD, JSON.stringify({ ...built, ...unfinished }));

const { compilerOptions } = ts.readConfigFile('tsconfig.json', ts.sys.readFile).config;
for (const path of changed) {
  if (path === 'openapi.yaml') writeContract();
  else if (TYPESCRIPT.test(path)) compile(path, compilerOptions);
  else if (path.startsWith('src/')) cpSync(path, `dist/${path}`);
}
if (!process.exitCode) {
  await Promise.all([bundleAgent(), writeManifest()]);
  writeFileSync(BUILD_RECORD, JSON.stringify(current));
}
