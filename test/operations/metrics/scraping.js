export const METRICS_TOKEN = 'a-token-for-prometheus-alone-0123456789';

export async function scrapeText(app) {
  return (await app.as(METRICS_TOKEN).get('/metrics').expect(200)).text;
}

/** The value of each series, by its name with its labels. */
export async function scrape(app) {
  const samples = (await scrapeText(app)).matchAll(/^([^#\n].*) (\S+)$/gm);
  return Object.fromEntries(
    [...samples].map(([, series, value]) => [series, Number(value.replace('Inf', 'Infinity'))]),
  );
}
