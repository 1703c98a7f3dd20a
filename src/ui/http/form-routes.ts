import { ApiRefusal } from '../../client/client.js';
import type { FormState } from '../components/form.js';
import { explainFailure } from './failures.js';
import { Input, InputError, type Values } from './input.js';
import {
  type Needs,
  type Outcome,
  type PageOutcome,
  type PageRequest,
  type PrivateRoute,
  get,
  post,
} from './route.js';

export interface FormPage<Data> {
  path: string;
  needs: Needs;
  takesFile?: boolean;
  load: (request: PageRequest) => Data | Promise<Data>;
  initial?: (data: Data, request: PageRequest) => Values;
  show: (data: Data, state: FormState, request: PageRequest) => PageOutcome;
  submit: (request: PageRequest, data: Data) => Promise<Outcome>;
}

/** GET shows the form, and POST submits it. When that fails it is shown again, as typed, with the reasons. */
export function formRoutes<Data>(form: FormPage<Data>): PrivateRoute[] {
  const { path, needs, takesFile, load, initial, show, submit } = form;
  const blank = get(path, needs, async (request) => {
    const data = await load(request);
    return show(data, { values: Input.of(initial?.(data, request) ?? {}) }, request);
  });
  const sent = post(path, needs, async (request) => {
    const data = await load(request);
    return orShowAgain(
      request.form,
      () => submit(request, data),
      (state) => show(data, state, request),
    );
  });
  return [blank, { ...sent, takesFile }];
}

export async function orShowAgain(
  values: Input,
  work: () => Promise<Outcome>,
  show: (state: FormState) => PageOutcome,
): Promise<Outcome> {
  try {
    return await work();
  } catch (error) {
    const failure = explainFailure(error);
    if (!failure || failure.status === 404) throw error;
    const errors = error instanceof InputError || error instanceof ApiRefusal ? error.details : {};
    const problem = Object.keys(errors).length > 0 ? undefined : failure.message;
    return { ...show({ values, errors, problem }), status: failure.status };
  }
}
