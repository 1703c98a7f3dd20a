import type { ComponentChildren } from 'preact';
import { type PageOutcome, page } from '../http/route.js';
import { Buttons, Form, type FormState } from './form.js';
import { Card, DeleteLink, PageHeader } from './parts.js';

interface Frame {
  title: string;
  lead?: ComponentChildren;
  parent: { path: string; label: string };
  button: string;
  state: FormState;
  takesFile?: boolean;
  wide?: boolean;
  /** The page that confirms deleting the record, if the person may delete it. */
  deletePath?: string | false;
  /** Shown beside the form. */
  aside?: ComponentChildren;
}

/** A page that is one form. */
export function formPage(frame: Frame, fields: ComponentChildren): PageOutcome {
  const { title, lead, parent, button, state, takesFile, wide, deletePath, aside } = frame;
  const form = (
    <Card narrow={!aside && !wide}>
      <Form state={state} takesFile={takesFile}>
        {fields}
        <Buttons label={button} cancel={parent.path} />
      </Form>
    </Card>
  );
  return page(
    title,
    <>
      <PageHeader title={title} lead={lead} parent={parent}>
        {deletePath && <DeleteLink href={deletePath} />}
      </PageHeader>
      {aside ? (
        <div class="columns main-side top">
          {form}
          {aside}
        </div>
      ) : (
        form
      )}
    </>,
  );
}
