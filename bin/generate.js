// Writes generated/ from openapi.yaml.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { parse } from 'yaml';

const BANNER = '// Generated from openapi.yaml by `npm run generate`. Do not edit.\n\n';
const source = new URL('../openapi.yaml', import.meta.url);
const folder = new URL('../generated/', import.meta.url);
const contract = parse(readFileSync(source, 'utf8'));

const union = (names) => names.map((name) => JSON.stringify(name)).join(' | ');

function callers(operation) {
  const kinds = operation['x-token-kinds'] ?? ['anonymous'];
  const impersonates = operation['x-impersonation'] !== false;
  return [...new Set(kinds.map((kind) => (kind === 'service' && impersonates ? 'user' : kind)))];
}

const operations = Object.values(contract.paths).flatMap((path) => Object.values(path));
const scopedFields = operations
  .filter((operation) => operation['x-scoped-fields'])
  .map((operation) => [operation.operationId, operation['x-scoped-fields']]);
const access = [
  '/** For each operation, the kinds of principal that reach its handler. */',
  'export interface Callers {',
  ...operations.map((operation) => `  ${operation.operationId}: ${union(callers(operation))};`),
  '}',
  '',
  'export type Permission =',
  ...Object.keys(contract['x-permissions']).map((name) => `  | ${JSON.stringify(name)}`),
  ';\n',
  '/** For each operation with `x-scoped-fields`, what a grant for one record may do to each field. */',
  `export const SCOPED_FIELDS = ${JSON.stringify(Object.fromEntries(scopedFields), null, 2)} as const;\n`,
];

mkdirSync(folder, { recursive: true });
const types = await openapiTypescript(source, { defaultNonNullable: false });
writeFileSync(new URL('api.ts', folder), BANNER + astToString(types));
writeFileSync(new URL('access.ts', folder), BANNER + access.join('\n'));
