import type { VNode } from 'preact';
import type { Input } from '../http/input.js';
import type { Refusal } from '../http/route.js';
import { HOME } from '../http/urls.js';
import { Form } from './form.js';
import { Icon } from './icons.js';
import { usePageContext } from './page-context.js';

interface Props {
  failure: Refusal;
  /** The form that was being sent. After an outage it can be sent again as it is. */
  typed: Input | undefined;
  repeatable: boolean;
}

export function FailurePage({ failure, typed, repeatable }: Props): VNode {
  const { pathname, search } = usePageContext().url;
  const passing = failure.status >= 500;
  return (
    <div class="failure stack">
      <Icon name={failure.status === 404 ? 'search' : 'alert'} />
      <h1>{failure.title}</h1>
      <p>{failure.message}</p>
      {passing && typed ? (
        <Form>
          {[...typed.fields].map(
            ([name, value]) => name !== 'csrf_token' && <input type="hidden" name={name} value={value} />,
          )}
          <p class="muted">What you typed is kept in this page.</p>
          <button class="primary">Send it again</button>
        </Form>
      ) : passing && repeatable && !pathname.startsWith('//') ? (
        <a class="button" href={pathname + search}>
          Try again
        </a>
      ) : (
        <a class="button" href={HOME}>
          Go to the dashboard
        </a>
      )}
    </div>
  );
}
