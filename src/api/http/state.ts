import type Koa from 'koa';
import type { Principal } from '../principal/principal.js';
import type { Operation } from './contract.js';
import type { CallerFacts } from './errors.js';
import type { Allowance } from './handler.js';

/** What the steps of a request hand to each other. */
export interface State {
  requestId: string;
  operation?: Operation;
  principal: Principal;
  refusedCaller?: CallerFacts;
  allowance?: Allowance;
  visible?: readonly number[];
  /** The JSON that was answered, before it was serialized. */
  answer?: unknown;
}

export type Context = Koa.ParameterizedContext<State, { params: Record<string, string> }>;
export type Middleware = (ctx: Context, next: () => Promise<unknown>) => Promise<unknown>;

/** Builds one step of an operation's chain, or none if the operation has no need of it. */
export type Step = (operation: Operation) => Middleware | undefined;
