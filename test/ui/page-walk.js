/* global document */
import { CHANGE_PASSWORD } from '#src/ui/http/urls.js';
import { PAGE_ROUTES } from '#src/ui/routes.js';

/** The paths of the routes that answer a GET behind the sign-in, such as `/app/feeds/:id`. */
export const PAGES = [
  ...PAGE_ROUTES.filter(({ method }) => method === 'GET').map(({ path }) => path),
  CHANGE_PASSWORD,
];
const DOWNLOAD = '/app/audit-log/export';

function routeOf(href) {
  const [path] = href.split('?');
  return PAGES.find((route) => new RegExp(`^${route.replace(/:\w+/g, '[^/]+')}$`).test(path));
}

/**
 * Opens one page of every route that links lead to, and yields the route while that page is open.
 * `starts` are opened too, and stand for their routes.
 */
export async function* walk(page, starts = []) {
  const found = new Map(['/app/dashboard', ...starts].map((href) => [routeOf(href), href]));
  for (const [route, href] of found) {
    const response = await page.goto(href);
    if (response.status() !== 200) throw new Error(`${href} answered ${response.status()}`);
    const links = await page.evaluate(() =>
      [...document.querySelectorAll('a[href^="/app/"]')].map((a) => a.getAttribute('href')),
    );
    for (const link of links) {
      const next = routeOf(link);
      if (next === undefined) throw new Error(`${href} links to ${link}, which is no page`);
      if (next !== DOWNLOAD && !found.has(next)) found.set(next, link);
    }
    yield route;
  }
}
