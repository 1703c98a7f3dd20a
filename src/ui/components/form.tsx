import { type ComponentChildren, type VNode, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { reasonInWords } from '../http/failures.js';
import { Input } from '../http/input.js';
import { usePageContext } from './page-context.js';
import { Callout } from './parts.js';

export interface FormState {
  values: Input;
  /** Error messages, by field name. */
  errors?: Record<string, string>;
  /** A failure that no field caused. */
  problem?: string;
}

const FormContext = createContext<FormState>({ values: new Input() });

export function useForm(): FormState {
  return useContext(FormContext);
}

export function CsrfField(): VNode {
  return <input type="hidden" name="csrf_token" value={usePageContext().csrfToken()} />;
}

interface FormProps {
  state?: FormState;
  /** The page's own address by default. */
  action?: string;
  takesFile?: boolean;
  children: ComponentChildren;
}

/** A form that writes. The fields inside it take their values and errors from `state`. */
export function Form({ state = { values: new Input() }, action, takesFile, children }: FormProps): VNode {
  const { pathname, search } = usePageContext().url;
  const enctype = takesFile ? 'multipart/form-data' : undefined;
  return (
    <form class="stack" method="post" action={action ?? pathname + search} enctype={enctype}>
      <CsrfField />
      <Problems {...state} />
      <FormContext.Provider value={state}>{children}</FormContext.Provider>
    </form>
  );
}

/** A form that only narrows what the page shows. */
export function Filters({ state, children }: Pick<FormProps, 'children'> & { state: FormState }): VNode {
  const { pathname, search } = usePageContext().url;
  return (
    <form class="stack" action={pathname}>
      <Problems {...state} />
      <div class="filters">
        <FormContext.Provider value={state}>{children}</FormContext.Provider>
        <div class="actions">
          <button>Filter</button>
          {search && <a href={pathname}>Clear</a>}
        </div>
      </div>
    </form>
  );
}

function Problems({ errors = {}, problem }: FormState): VNode | null {
  const reasons = Object.entries(errors).map(([field, reason]) => reasonInWords(field, reason));
  if (problem) reasons.push(problem);
  if (reasons.length === 0) return null;
  return (
    <Callout tone="bad">
      <strong>That did not work.</strong> {reasons.join(' ')}
    </Callout>
  );
}

interface ButtonsProps {
  label: string;
  cancel?: string;
  danger?: boolean;
  children?: ComponentChildren;
}

export function Buttons({ label, cancel, danger, children }: ButtonsProps): VNode {
  return (
    <div class="actions">
      <button class={danger ? 'primary danger' : 'primary'}>{label}</button>
      {children}
      {cancel && (
        <a class="button ghost" href={cancel}>
          Cancel
        </a>
      )}
    </div>
  );
}

/** A button that posts at once, with no fields and no confirmation. */
export function ActionButton({
  action,
  look,
  label,
}: {
  action: string;
  look?: string;
  label: string;
}): VNode {
  return (
    <form method="post" action={action}>
      <CsrfField />
      <button class={look}>{label}</button>
    </form>
  );
}

/** Fields that most people leave alone. They unfold when the form has failed, so that no error is hidden. */
export function MoreFields({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <details class="more" open={useForm().errors !== undefined}>
      <summary>{label}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
