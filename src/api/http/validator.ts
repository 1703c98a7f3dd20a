// The one file that reaches into express-openapi-validator. Its public middleware would match every route a
// second time, so its validators are called directly; these are deep imports, and the version is pinned.
import { RequestValidator } from 'express-openapi-validator/dist/middlewares/openapi.request.validator.js';
import { ResponseValidator } from 'express-openapi-validator/dist/middlewares/openapi.response.validator.js';
import { parsedTypeOf } from './body.js';
import type { Contract, Operation } from './contract.js';
import { invalid } from './errors.js';
import { referencedSchemas } from './referenced-schemas.js';
import type { Exchange } from './request-log.js';
import type { Context } from './state.js';
import { detailsOf } from './violations.js';

export interface ValidInput {
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  body: unknown;
}

type Spec = ConstructorParameters<typeof RequestValidator>[0];
type ExpressRequest = Parameters<RequestValidator['validate']>[0];
type ExpressResponse = Parameters<RequestValidator['validate']>[1];

const AJV_OPTIONS = {
  strict: false,
  strictNumbers: true,
  validateSchema: false,
  validateFormats: true,
  formats: {},
  ajvFormats: { mode: 'full' },
} as const;

/** Past this size a body is refused at its first fault: listing them all could cost more than the body. */
const THOROUGH_UP_TO_BYTES = 1024 * 1024;

/** The validators walk all that they are given for each schema that they compile, so they get only what one needs. */
function specFor({ document }: Contract, part: unknown): Spec {
  const components = { schemas: referencedSchemas(document, part) };
  return { openapi: document.openapi, paths: {}, components } as unknown as Spec;
}

/** Gives the function that checks a request of this operation, and returns its input in the declared types. */
export function requestValidation(contract: Contract, operation: Operation): (ctx: Context) => ValidInput {
  let validator: RequestValidator | undefined;
  const allErrors = operation.maxBodyBytes <= THOROUGH_UP_TO_BYTES;
  const { parameters, requestBody } = structuredClone(operation);
  const withBody = { parameters, requestBody };
  const withoutBody = { parameters };
  const namesIn = (place: string): string[] =>
    parameters.filter((parameter) => parameter.in === place).map(({ name }) => name);
  const queryNames = namesIn('query');
  const headerNames = namesIn('header').map((name) => name.toLowerCase());

  return (ctx) => {
    // The library compiles and caches a validator for each Content-Type, so it is given only declared ones.
    const type = ctx.request.body === undefined ? undefined : parsedTypeOf(ctx, operation);
    const request = {
      method: operation.method,
      // Without the query string, so that `?ip=2001:db8::1` needs no escaping.
      originalUrl: operation.path,
      headers: Object.assign(pick(ctx.req.headers, headerNames), type && { 'content-type': type }),
      // Firewalls and bouncers add parameters of their own.
      query: operation.administrative
        ? { ...ctx.query }
        : queryNames.length > 0
          ? pick(ctx.query, queryNames)
          : {},
      params: { ...ctx.params },
      body: ctx.request.body,
      openapi: { expressRoute: operation.path, pathParams: {}, schema: type ? withBody : withoutBody },
    };
    validator ??= new RequestValidator(specFor(contract, withBody), {
      ...AJV_OPTIONS,
      useDefaults: true,
      allErrors,
    });
    try {
      void validator.validate(request as unknown as ExpressRequest, {} as ExpressResponse, () => undefined);
    } catch (error) {
      throw refusalFor(error);
    }
    return request;
  };
}

function pick(source: Record<string, unknown>, names: string[]): Record<string, unknown> {
  const picked: Record<string, unknown> = {};
  for (const name of names) if (source[name] !== undefined) picked[name] = source[name];
  return picked;
}

function refusalFor(error: unknown): unknown {
  if (!(error instanceof Error && 'status' in error && error.status === 400 && 'errors' in error))
    return error;
  const faults = error.errors as { path: string; message: string }[];
  const violations = faults.map(({ path, message }) => ({ path: path.split('/').slice(2), message }));
  return invalid(detailsOf(violations, 'body'));
}

type Responses = Record<string, { $ref?: string; content?: Record<string, unknown> } | undefined>;

/** Gives the function that throws if an answer is not one that the contract describes. Tests run it on every answer. */
export function responseValidation(contract: Contract): (exchange: Exchange) => void {
  const validators = new Map<string, ResponseValidator>();
  const { paths, components } = contract.document as unknown as {
    paths: Record<string, Record<string, { responses: Responses }>>;
    components: { responses: Responses };
  };

  return ({ operation, status, type, json }) => {
    if (!operation) return;
    const { responses } = paths[operation.path]![operation.method.toLowerCase()]!;
    const declared = responses[status];
    const response = declared?.$ref ? components.responses[declared.$ref.split('/').at(-1)!] : declared;
    if (!response) throw new Error(`${operation.id} answered ${status}, which it does not declare`);
    if (response.content ? !response.content[type] : json !== undefined) {
      throw new Error(`${operation.id} answered ${status} as "${type}", which it does not declare`);
    }
    if (json === undefined) return;
    const request = { method: operation.method, headers: {}, openapi: { expressRoute: operation.path } };
    const key = `${operation.id} ${status}`;
    const validator = validators.get(key) ?? new ResponseValidator(specFor(contract, response), AJV_OPTIONS);
    validators.set(key, validator);
    validator._validate({
      validators: validator._getOrBuildValidator(
        request as ExpressRequest,
        { [status]: structuredClone(response) } as never,
      ),
      body: JSON.parse(JSON.stringify(json)) as object,
      statusCode: status,
      path: operation.id,
      accepts: [type],
    });
  };
}
