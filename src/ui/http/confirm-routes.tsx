import type { ComponentChildren } from 'preact';
import { Buttons, Form } from '../components/form.js';
import { Card, PageHeader } from '../components/parts.js';
import { type FormPage, formRoutes } from './form-routes.js';
import { type PageRequest, type PrivateRoute, page } from './route.js';

export interface Question {
  title: string;
  /** What will happen. */
  text: ComponentChildren;
  fields?: ComponentChildren;
  wide?: boolean;
  button: string;
  back: string;
}

type Confirmation<Data> = Omit<FormPage<Data>, 'show'> & {
  ask: (data: Data, request: PageRequest) => Question;
};

/** A destructive action: GET asks, and only POST acts. */
export function confirmRoutes<Data>({ ask, ...form }: Confirmation<Data>): PrivateRoute[] {
  return formRoutes({
    ...form,
    show(data, state, request) {
      const { title, text, fields, wide, button, back } = ask(data, request);
      return page(
        title,
        <>
          <PageHeader title={title} />
          <Card narrow={!wide}>
            <Form state={state}>
              <p>{text}</p>
              {fields}
              <Buttons label={button} cancel={back} danger />
            </Form>
          </Card>
        </>,
      );
    },
  });
}
