import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import type { Permission } from '../../../generated/access.js';
import type { operations } from '../../../generated/api.js';
import { type Rank, isRank } from '../principal/grants.js';

export type OperationId = keyof operations;
export type ScopeType = 'reporter' | 'consumer' | 'policy' | 'feed';

/** Where a token is sent. */
export type TokenPlace =
  { type: 'http'; scheme: 'bearer' | 'basic' } | { type: 'apiKey'; in: 'header' | 'query'; name: string };

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
}

interface OperationSpec {
  operationId: OperationId;
  security?: Record<string, unknown>[];
  parameters?: (Parameter | { $ref: string })[];
  requestBody?: { required?: boolean; content: Record<string, unknown> };
  responses?: Record<string, { content?: Record<string, unknown> }>;
  'x-token-kinds'?: string[];
  'x-permission'?: Permission;
  'x-own-identity'?: boolean;
  'x-scope'?: ScopeType;
  'x-impersonation'?: boolean;
  'x-max-body-bytes'?: number;
  'x-error-shape'?: string;
  'x-default-rate-limit'?: boolean;
}

export interface Document {
  openapi: string;
  info: { version: string };
  security: Record<string, unknown>[];
  paths: Record<string, Record<string, OperationSpec>>;
  components: {
    schemas: Record<string, object>;
    parameters: Record<string, Parameter>;
    securitySchemes: Record<string, TokenPlace>;
  };
  'x-permissions': Record<Permission, { role: Rank; description: string }>;
}

export interface Operation {
  id: OperationId;
  method: string;
  path: string;
  /** Empty for a public operation. */
  tokenKinds: readonly string[];
  tokenPlaces: readonly TokenPlace[];
  permission?: Permission;
  scope?: ScopeType;
  impersonates: boolean;
  /** Called by people and admin tokens, as opposed to machines and strangers. */
  administrative: boolean;
  /** Those that validation checks. */
  parameters: readonly Parameter[];
  requestBody?: OperationSpec['requestBody'];
  maxBodyBytes: number;
  /** Whether a writer who may not read the record gets a receipt in its place. */
  hasReceipt: boolean;
  /** Names the error format of an API that imitates another. */
  errorShape?: string;
  /** False where only a rate that the token's owner was given applies. */
  hasDefaultRateLimit: boolean;
}

export interface Contract {
  text: string;
  document: Document;
  operations: readonly Operation[];
}

/** Impersonation checks this header for a service token. Every other kind may send anything in it. */
export const ACTING_USER_HEADER = 'X-Acting-User-Id';
export const RECEIPT_TYPE = 'application/vnd.irdb.receipt+json';

const DEFAULT_MAX_BODY_BYTES = 64 * 1024;
const ADMINISTRATIVE_KINDS = ['admin', 'user', 'app'];
const TOKEN_KINDS = [
  'reporter',
  'consumer',
  'enrolment',
  'service',
  'metrics',
  'job',
  ...ADMINISTRATIVE_KINDS,
];

/** Parsing the YAML would be a third of every start, so the build keeps the result beside the text that it came from. */
export function loadContract(): Contract {
  const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');
  const text = read('../../../../openapi.yaml');
  const built = JSON.parse(read('../../../contract.json')) as Pick<Contract, 'text' | 'document'>;
  return built.text === text ? contractOf(text, built.document) : readContract(text);
}

export function readContract(text: string): Contract {
  const { parse } = createRequire(import.meta.url)('yaml') as typeof Yaml;
  return contractOf(text, parse(text) as Document);
}

/** Throws if an operation does not say who may call it. */
function contractOf(text: string, document: Document): Contract {
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, spec]) => {
      const operation = describe(document, method.toUpperCase(), path, spec);
      const gap = accessGap(document, operation, spec);
      if (gap) throw new Error(`openapi.yaml: ${operation.method} ${path} ${gap}`);
      return operation;
    }),
  );
  return { text, document, operations };
}

function describe(document: Document, method: string, path: string, spec: OperationSpec): Operation {
  const tokenKinds = spec['x-token-kinds'] ?? [];
  const impersonates = tokenKinds.includes('service') && spec['x-impersonation'] !== false;
  const { securitySchemes, parameters } = document.components;
  return {
    id: spec.operationId,
    method,
    path,
    tokenKinds,
    tokenPlaces: (spec.security ?? document.security)
      .flatMap(Object.keys)
      .map((name) => securitySchemes[name]!),
    permission: spec['x-permission'],
    scope: spec['x-scope'],
    impersonates,
    administrative: impersonates || tokenKinds.some((kind) => ADMINISTRATIVE_KINDS.includes(kind)),
    parameters: (spec.parameters ?? [])
      .map((item) => ('$ref' in item ? parameters[item.$ref.split('/').at(-1)!]! : item))
      .filter(({ name }) => name !== ACTING_USER_HEADER),
    hasReceipt: spec.responses?.[200]?.content?.[RECEIPT_TYPE] !== undefined,
    requestBody: spec.requestBody,
    maxBodyBytes: spec['x-max-body-bytes'] ?? DEFAULT_MAX_BODY_BYTES,
    errorShape: spec['x-error-shape'],
    hasDefaultRateLimit: spec['x-default-rate-limit'] !== false,
  };
}

function accessGap(document: Document, operation: Operation, spec: OperationSpec): string | undefined {
  const { tokenKinds, permission } = operation;
  if ((spec.security?.length === 0) === tokenKinds.length > 0) {
    return 'must have either `security: []` or `x-token-kinds`';
  }
  const unknownKind = tokenKinds.find((kind) => !TOKEN_KINDS.includes(kind));
  if (unknownKind) return `names an unknown token kind, ${unknownKind}`;
  if (permission === undefined) {
    return operation.administrative && !spec['x-own-identity'] ? 'needs `x-permission`' : undefined;
  }
  if (!operation.administrative) return 'has `x-permission`, but takes no token that holds permissions';
  const role = document['x-permissions'][permission]?.role;
  return role && role !== 'none' && isRank(role)
    ? undefined
    : `needs ${permission} in \`x-permissions\`, with a role`;
}
