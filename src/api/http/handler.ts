import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { Callers } from '../../../generated/access.js';
import type { operations } from '../../../generated/api.js';
import type { Principal } from '../principal/principal.js';
import type { OperationId } from './contract.js';

type BodyOf<Id extends OperationId> = operations[Id] extends { requestBody?: infer Body }
  ? NonNullable<Body> extends { content: infer Content }
    ? | Content[keyof Content & ('application/json' | 'application/x-www-form-urlencoded')]
      | Exclude<Body, object>
    : undefined
  : undefined;

/** The caller's token bucket, after this request's own cost of one. */
export interface Allowance {
  limit: number;
  remaining: number;
  /** Takes more, and may overdraw. */
  charge(cost: number): void;
}

/** What a handler may know of the connection. */
export interface Caller {
  /** The client's address, as far as trusted proxies vouch for it. */
  address(): string;
  /** The scheme and host that the client asked for, likewise. */
  origin(): string;
  /** Aborts when the client goes away. */
  gone(): AbortSignal;
  /** A body that is neither JSON nor a form. It fails with 413 past the operation's limit. */
  upload(): AsyncIterable<Buffer>;
}

/** A request that has passed authentication, authorization and validation. */
export interface Request<Id extends OperationId> {
  method: string;
  principal: Extract<Principal, { kind: Callers[Id] }>;
  params: operations[Id]['parameters']['path'];
  query: NonNullable<operations[Id]['parameters']['query']>;
  body: BodyOf<Id>;
  headers: IncomingHttpHeaders;
  /** On a list with `x-scope`: the records that the caller may see. Undefined is all. */
  visible: readonly number[] | undefined;
  /** Set on the routes of reporters and consumers. */
  allowance: Allowance | undefined;
  caller: Caller;
}

/** A body that is already rendered. Buffers are written as they are, so that many answers can share them. */
export interface Rendered {
  type: string;
  content: string | readonly Buffer[] | Readable;
}

type BodyFor<Response> = Response extends { content: infer Content }
  ? Content extends { 'application/json': infer Json }
    ? { body: Json } | Rendered
    : Rendered
  : unknown;

type Responses<Id extends OperationId> = operations[Id]['responses'];

export type Reply<Id extends OperationId> = {
  [Status in keyof Responses<Id>]: { status: Status; headers?: Record<string, string> } & BodyFor<
    Responses<Id>[Status]
  >;
}[keyof Responses<Id>];

export type Handler<Id extends OperationId> = (request: Request<Id>) => Reply<Id> | Promise<Reply<Id>>;

/** A feature's handlers. Together, the features must fill `Handlers<OperationId>`. */
export type Handlers<Id extends OperationId> = { [Each in Id]: Handler<Each> };

export const ok = <Body>(body: Body): { status: 200; body: Body } => ({ status: 200, body });

export const created = <Body>(body: Body): { status: 201; body: Body } => ({ status: 201, body });

export async function noContent(work: Promise<unknown>): Promise<{ status: 204 }> {
  await work;
  return { status: 204 };
}
