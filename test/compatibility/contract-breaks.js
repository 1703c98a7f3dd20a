import { isDeepStrictEqual } from 'node:util';
import { SchemaComparison, resolve } from './schema-breaks.js';

const RANKS = ['viewer', 'operator', 'admin'];
/** Roles, generated clients and error handling rely on these as they are. */
const FIXED = ['operationId', 'x-permission', 'x-impersonation', 'x-error-shape'];
const DEFAULT_MAX_BODY_BYTES = 64 * 1024;

/** Each way in which a client of the released contract could fail against the current one. */
export function contractBreaks(released, current) {
  const now = operationsOf(current);
  const found = [...permissionBreaks(released['x-permissions'], current['x-permissions'])];
  for (const [key, was] of operationsOf(released)) {
    const is = now.get(key);
    const breaks = is
      ? [...accessBreaks(was, is), ...requestBreaks(was, is), ...responseBreaks(was, is)]
      : ['was removed'];
    found.push(...breaks.map((text) => `${was.title}: ${text}`));
  }
  return found;
}

/** The name of a path's variable is not on the wire, so operations and their path parameters go by position. */
function operationsOf(document) {
  const operations = new Map();
  for (const [path, methods] of Object.entries(document.paths)) {
    const keyOf = (parameter) =>
      parameter.in === 'path'
        ? `path parameter ${path.match(/\{\w+\}/g).indexOf(`{${parameter.name}}`) + 1}`
        : `${parameter.in} parameter ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`;
    for (const [method, spec] of Object.entries(methods)) {
      const parameters = (spec.parameters ?? []).map((parameter) => resolve(document, parameter));
      operations.set(`${method} ${path.replace(/\{\w+\}/g, '{}')}`, {
        ...spec,
        document,
        title: `${method.toUpperCase()} ${path}`,
        parameters: new Map(parameters.map((parameter) => [keyOf(parameter), parameter])),
      });
    }
  }
  return operations;
}

function* permissionBreaks(was, is) {
  for (const [name, { role }] of Object.entries(was)) {
    if (!is[name]) yield `The permission ${name} was removed`;
    else if (RANKS.indexOf(is[name].role) > RANKS.indexOf(role))
      yield `The role ${role} lost the permission ${name}`;
  }
}

function tokenPlaces({ document, security = document.security }) {
  const schemes = security.flatMap(Object.keys).map((name) => document.components.securitySchemes[name]);
  return schemes.map((scheme) => scheme.scheme ?? `${scheme.in} ${scheme.name}`);
}

function* accessBreaks(was, is) {
  for (const key of FIXED) if (was[key] !== is[key]) yield `changed its ${key}`;
  if (was['x-scope'] && was['x-scope'] !== is['x-scope']) yield 'changed its x-scope';
  if (!is['x-token-kinds']) return;
  if (!was['x-token-kinds']) yield 'is no longer public';
  for (const kind of was['x-token-kinds'] ?? []) {
    if (!is['x-token-kinds'].includes(kind)) yield `no longer takes ${kind} tokens`;
  }
  for (const place of tokenPlaces(was))
    if (!tokenPlaces(is).includes(place)) yield `no longer takes a token as ${place}`;
}

function* requestBreaks(was, is) {
  const schemas = new SchemaComparison(was.document, is.document, 'request');
  for (const [name, { required }] of is.parameters) {
    if (required && !was.parameters.get(name)?.required) yield `${name} is now required`;
  }
  for (const [name, before] of was.parameters) {
    const after = is.parameters.get(name);
    if (!after) {
      yield `${name} was removed`;
      continue;
    }
    for (const key of ['allowEmptyValue', 'allowReserved'])
      if (before[key] && !after[key]) yield `${name} lost ${key}`;
    if (!isDeepStrictEqual([before.style, before.explode], [after.style, after.explode]))
      yield `${name} changed its style`;
    yield* schemas.breaks(before.schema, after.schema, name);
  }

  const [before, after] = [was, is].map(({ document, requestBody }) => resolve(document, requestBody));
  const [oldLimit, newLimit] = [was, is].map(
    (operation) => operation['x-max-body-bytes'] ?? DEFAULT_MAX_BODY_BYTES,
  );
  if (after?.required && !before?.required) yield 'the body is now required';
  if (newLimit < oldLimit) yield 'takes smaller bodies';
  yield* contentBreaks(before, after, schemas, 'body');
}

function* responseBreaks(was, is) {
  const schemas = new SchemaComparison(was.document, is.document, 'response');
  for (const status of Object.keys(was.responses)) {
    const [before, after] = [was, is].map(({ document, responses }) => resolve(document, responses[status]));
    if (!after) {
      yield `no longer answers ${status}`;
      continue;
    }
    for (const [name, header] of Object.entries(before.headers ?? {})) {
      const old = resolve(was.document, header);
      const now = resolve(is.document, after.headers?.[name]);
      if (now) yield* schemas.breaks(old.schema, now.schema, `${status} header ${name}`);
      else yield `${status} lost the header ${name}`;
    }
    yield* contentBreaks(before, after, schemas, status);
  }
}

function* contentBreaks(before, after, schemas, place) {
  for (const [type, { schema }] of Object.entries(before?.content ?? {})) {
    if (after?.content?.[type]) yield* schemas.breaks(schema, after.content[type].schema, place);
    else yield `${place} lost the type ${type}`;
  }
}
