// A client sends requests and reads responses. So a request's schema may only widen, and a response's only narrow.
import { isDeepStrictEqual } from 'node:util';

const BOUNDS = {
  atLeast: ['minimum', 'minLength', 'minItems', 'minProperties'],
  atMost: ['maximum', 'maxLength', 'maxItems', 'maxProperties'],
};
/** No two values of these can be ordered: a request may lose one, and a response gain one. */
const CONSTRAINTS = [
  'pattern',
  'format',
  'multipleOf',
  'uniqueItems',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'not',
];

export function resolve(document, node) {
  if (!node?.$ref) return node;
  return resolve(
    document,
    node.$ref
      .split('/')
      .slice(1)
      .reduce((parent, key) => parent?.[key], document),
  );
}

/** With its reference followed, and the parts of an `allOf` merged. */
function flatten(document, node) {
  const { allOf = [], ...own } = resolve(document, node) ?? {};
  return allOf
    .map((part) => flatten(document, part))
    .reduce(
      (merged, part) => ({
        ...part,
        ...merged,
        required: [...(merged.required ?? []), ...(part.required ?? [])],
        properties: { ...part.properties, ...merged.properties },
      }),
      own,
    );
}

/** Compares the schemas of one direction, `request` or `response`, between two contracts. */
export class SchemaComparison {
  /** The pairs being compared, so that a schema that contains itself ends. */
  #open = [];

  constructor(released, current, direction) {
    Object.assign(this, { released, current, isRequest: direction === 'request' });
  }

  breaks(oldNode, newNode, place) {
    if (this.#open.some(([a, b]) => a === oldNode && b === newNode)) return [];
    this.#open.push([oldNode, newNode]);
    const was = flatten(this.released, oldNode);
    const is = flatten(this.current, newNode);
    const found = [was, is].some((schema) => schema.anyOf ?? schema.oneOf)
      ? [...this.#alternatives(was, is, place)]
      : [...this.#values(was, is)].map((text) => `${place} ${text}`).concat([...this.#parts(was, is, place)]);
    this.#open.pop();
    return found;
  }

  *#values(was, is) {
    const [narrow, wide] = this.isRequest ? [was, is] : [is, was];
    if (wide.type && wide.type !== narrow.type && !(wide.type === 'number' && narrow.type === 'integer')) {
      yield `changed its type from ${was.type ?? 'any'} to ${is.type ?? 'any'}`;
    }
    if (wide.type && narrow.nullable && !wide.nullable)
      yield this.isRequest ? 'no longer takes null' : 'may now be null';
    for (const value of was.enum ?? [])
      if (is.enum && !is.enum.includes(value)) yield `lost the value ${value}`;
    for (const key of CONSTRAINTS) {
      if (wide[key] && !isDeepStrictEqual(was[key], is[key])) yield `changed its ${key}`;
    }
    if (!this.isRequest) return;
    if (is.enum && !was.enum) yield 'now takes only listed values';
    for (const key of BOUNDS.atLeast) if (is[key] > (was[key] ?? -Infinity)) yield `raised its ${key}`;
    for (const key of BOUNDS.atMost) if (is[key] < (was[key] ?? Infinity)) yield `lowered its ${key}`;
    if ('default' in was && !isDeepStrictEqual(was.default, is.default)) yield 'changed its default';
    if (is.additionalProperties === false && was.additionalProperties !== false)
      yield 'now refuses other fields';
  }

  *#parts(was, is, place) {
    const [fewer, more] = this.isRequest ? [was, is] : [is, was];
    for (const name of more.required ?? []) {
      if (!fewer.required?.includes(name))
        yield `${place}.${name} ${this.isRequest ? 'is now required' : 'may now be missing'}`;
    }
    for (const [name, schema] of Object.entries(was.properties ?? {})) {
      if (is.properties?.[name]) yield* this.breaks(schema, is.properties[name], `${place}.${name}`);
      else yield `${place}.${name} was removed`;
    }
    if (was.items || is.items) yield* this.breaks(was.items, is.items, `${place}[]`);
    const others = [was, is].map(({ additionalProperties: schema }) =>
      typeof schema === 'object' ? schema : undefined,
    );
    if (others.some(Boolean) && was.additionalProperties !== false)
      yield* this.breaks(...others, `${place}.*`);
  }

  /** Every form of a request must still be taken, and every form of a response must be one that was known. */
  *#alternatives(was, is, place) {
    const formsOf = ({ anyOf, oneOf, ...shared }) =>
      (anyOf ?? oneOf ?? [{}]).map((form) => ({ allOf: [shared, form] }));
    const fits = (oldForm, newForm) => this.breaks(oldForm, newForm, place).length === 0;
    const oldForms = formsOf(was);
    const newForms = formsOf(is);
    if (this.isRequest && !oldForms.every((oldForm) => newForms.some((newForm) => fits(oldForm, newForm)))) {
      yield `${place} no longer takes one of its forms`;
    }
    if (!this.isRequest && !newForms.every((newForm) => oldForms.some((oldForm) => fits(oldForm, newForm)))) {
      yield `${place} has a form that it did not have`;
    }
  }
}
