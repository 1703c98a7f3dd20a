/* global document */
import { expect } from 'chai';
import { openAsAdmin, openPage, press, signInThroughProvider } from '../support/browser.js';
import { startProvider } from '../support/oidc-provider.js';
import { startAppWithUi } from '../support/ui.js';
import { walk } from './page-walk.js';

/** Breaks out of an attribute, a textarea and a title, and is short enough for a name. */
const MARKUP = `"'></textarea></title><img id=hit src=x onerror=alert(1)>`;
const TEXT_FIELDS = 'main :is(input[type=text], textarea)';

/** Fails if the markup has become an element. Answers the page's text, and its text fields. */
async function inspect(page) {
  const { elements, ...content } = await page.evaluate(
    (selector) => ({
      elements: document.querySelectorAll('#hit, [onerror]').length,
      text: document.querySelector('main').textContent,
      fields: [...document.querySelectorAll(selector)].map(({ value, ariaInvalid }) => ({
        value,
        refused: ariaInvalid === 'true',
      })),
    }),
    TEXT_FIELDS,
  );
  expect(elements, page.url()).to.equal(0);
  return content;
}

/** Submits the page's form with markup in every text field. With `valid`, not in those, nor in numbers. */
async function submitMarkup(page, valid) {
  const submit = ([selector, markup, valid]) => {
    const fields = document.querySelectorAll(selector);
    for (const field of fields) {
      if (!valid || !field.inputMode) field.value = valid?.[field.name] ?? markup;
    }
    fields[0].form.requestSubmit();
  };
  await Promise.all([page.waitForEvent('load'), page.evaluate(submit, [TEXT_FIELDS, MARKUP, valid])]);
  return inspect(page);
}

describe('markup, in Chromium', function () {
  this.timeout(300_000);

  it('stays text in every text field, in report metadata, and on every page that shows them', async () => {
    const app = await startAppWithUi();
    const page = await openAsAdmin(app.ui.url);
    const reporter = await app.addReporter();
    await reporter.report('192.0.2.1', { metadata: { [MARKUP]: MARKUP, nested: [{ url: MARKUP }] } });
    await reporter.report('192.0.2.2');
    await app.settled();
    await page.goto('/app/ips/192.0.2.1');
    expect((await inspect(page)).text).to.include(MARKUP);

    const forms = {
      '/app/manual-blocks/new': { value: '192.0.2.1' },
      '/app/allowlist/new': { value: '192.0.2.1' },
      '/app/allowlist/import': { lines: `192.0.2.3\n192.0.2.4${MARKUP}`, column: '', field: '' },
      '/app/categories/new': { slug: 'marked' },
      '/app/policies/new': {},
      '/app/feeds/new': { url: '' },
      '/app/reporters/new': { api_url: app.url },
      '/app/consumers/new': { api_url: app.url },
      '/app/tokens/new': {},
      '/app/new-role': {},
      '/app/group-mappings/new': {},
      '/app/ips/192.0.2.2/forgive': {},
      [`/app/reporters/${reporter.id}/retract`]: {},
    };
    const starts = ['/app/ips/192.0.2.1'];
    for (const [path, valid] of Object.entries(forms)) {
      await page.goto(path);
      expect((await submitMarkup(page, valid)).text, path).not.to.include('That did not work');
      if (path === '/app/policies/new') await press(page, 'Save policy');
      starts.push(new URL(page.url()).pathname);
    }

    const showing = [];
    const refused = [];
    for await (const route of walk(page, starts)) {
      const { text, fields } = await inspect(page);
      if (text.includes(MARKUP)) showing.push(route);
      // With markup in the addresses and numbers too, most forms are refused, and show what was typed.
      if (fields.length > 0)
        refused.push(...(await submitMarkup(page)).fields.filter((field) => field.refused));
    }
    expect(refused).to.have.length.above(15);
    for (const { value } of refused) expect(value).to.equal(MARKUP);
    const lists = [
      'manual-blocks',
      'allowlist',
      'categories',
      'policies',
      'feeds',
      'reporters',
      'consumers',
      'tokens',
      'roles',
      'group-mappings',
      'audit-log',
    ];
    expect(showing).to.include.members([...lists, 'ips/:ip'].map((name) => `/app/${name}`));

    await page.getByRole('searchbox').fill(MARKUP);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    await inspect(page);
    expect(page.problems).to.eql([]);
  });

  it("stays text in the login form, and in a person's claims", async () => {
    const provider = await startProvider({ accounts: { marked: { name: MARKUP, email: MARKUP } } });
    const app = await startAppWithUi({
      env: { ...provider.env, LOCAL_ADMIN_ENABLED: 'true', OIDC_DEFAULT_ROLE: 'admin' },
    });
    const page = await openPage(app.ui.url);
    await page.goto(`/login?return_to=${encodeURIComponent(`/app/me?${MARKUP}`)}`);
    await page.getByLabel('User name').fill(MARKUP);
    await page.getByLabel('Password').fill(MARKUP);
    await press(page, 'Sign in');
    await inspect(page);
    expect(await page.getByLabel('User name').inputValue()).to.equal(MARKUP);

    await signInThroughProvider(page, 'marked');
    for (const path of ['/app/me', '/app/users', '/app/users/1']) {
      await page.goto(path);
      expect((await inspect(page)).text).to.include(MARKUP);
    }
    expect(page.problems).to.eql([]);
  });
});
