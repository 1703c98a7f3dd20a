import type { Ajv, ErrorObject } from 'ajv';
import type AjvFormats from 'ajv-formats';
import { lazyPackage } from '../../platform/lazy-package.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Contract } from './contract.js';
import { type Details, invalid } from './errors.js';
import { referencedSchemas } from './referenced-schemas.js';
import { type Violation, detailsOf } from './violations.js';

const validator = lazyPackage<{ Ajv: typeof Ajv }>('ajv');
const formats = lazyPackage<typeof AjvFormats>('ajv-formats');

export type SchemaCheck<Value> = (value: unknown) => { value: Value } | { details: Details };

/** Checks single values against a schema of the contract: for the items of a batch, which pass or fail one by one. */
export function schemaCheck<Name extends keyof Schemas>(
  contract: Contract,
  name: Name,
): SchemaCheck<Schemas[Name]> {
  const ajv = new validator.Ajv({ strict: false, validateSchema: false });
  formats.default(ajv, { mode: 'full' });
  const schemas = asJsonSchemas(referencedSchemas(contract.document, `#/components/schemas/${name}`));
  const validate = ajv.compile<Schemas[Name]>({ ...schemas[name], components: { schemas } });
  return (value) =>
    validate(value) ? { value } : { details: detailsOf(validate.errors!.map(toViolation), 'item') };
}

/** Holds input that did not come through a route, such as the CLI's, to the same schema. */
export function checkedInput<Name extends keyof Schemas>(
  contract: Contract,
  name: Name,
  input: unknown,
): Schemas[Name] {
  const checked = schemaCheck(contract, name)(JSON.parse(JSON.stringify(input)));
  if ('details' in checked) throw invalid(checked.details);
  return checked.value;
}

/** OpenAPI 3.0 makes `exclusiveMinimum` a flag on `minimum`, where Ajv expects the bound itself. */
function asJsonSchemas(schemas: Record<string, object>): Record<string, object> {
  const convert = (_key: string, node: { minimum?: number; exclusiveMinimum?: unknown } | null): unknown =>
    node?.exclusiveMinimum === true ? { ...node, exclusiveMinimum: node.minimum } : node;
  return JSON.parse(JSON.stringify(schemas), convert) as Record<string, object>;
}

function toViolation({ instancePath, params, message = 'is not valid' }: ErrorObject): Violation {
  const key: unknown = params.missingProperty ?? params.additionalProperty;
  const path = instancePath.split('/').slice(1);
  if (Array.isArray(params.allowedValues))
    return { path, message: `${message}: ${params.allowedValues.join(', ')}` };
  return { path: typeof key === 'string' ? [...path, key] : path, message };
}
