import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { formPage } from '../../components/form-page.js';
import { count, counted } from '../../components/values.js';
import { confirmRoutes } from '../../http/confirm-routes.js';
import { formRoutes } from '../../http/form-routes.js';
import { type Notice, type Route, idParams, notFound, post, redirect } from '../../http/route.js';
import { FEEDS, loadFeed } from './feed-editor.js';
import { AmbiguityFields, ListFields, readHints, sendList } from './list-file.js';
import { isPreviewed, previewPage } from './list-preview.js';

const pathOf = (id: number): string => `${FEEDS.path}/${id}`;

function noticeOf({ accepted, rejected }: Schemas['ImportResult']): Notice {
  const read = `Read ${counted(accepted, 'entry', 'entries')}`;
  return rejected > 0
    ? { tone: 'warn', text: `${read}, and rejected ${count(rejected)}.` }
    : { tone: 'good', text: `${read}.` };
}

function sizeInWords({ entries, addresses, ipv6_networks }: Schemas['FeedSize']): string {
  return `${counted(entries, 'entry', 'entries')} (${count(addresses)} IPv4 addresses, ${count(ipv6_networks)} IPv6 /48 networks)`;
}

export const feedActionRoutes: Route[] = [
  post('/app/feeds/:id/refresh', 'feeds.write', async (request) => {
    const result = await unwrap(request.api.POST('/api/v1/admin/feeds/{id}/refresh', idParams(request)));
    const notices = {
      updated: noticeOf(result),
      unchanged: 'The feed has not changed.',
      failed: { tone: 'warn', text: 'The refresh failed.' },
    } as const;
    return redirect(pathOf(result.feed.id), notices[result.outcome]);
  }),
  ...formRoutes({
    path: '/app/feeds/:id/upload',
    needs: 'feeds.write',
    takesFile: true,
    load: loadFeed,
    show: ({ id, name, size }, state) =>
      formPage(
        {
          title: `Upload to ${name}`,
          lead: size.entries > 0 && `This replaces its ${counted(size.entries, 'entry', 'entries')}.`,
          parent: { path: pathOf(id), label: name },
          button: 'Preview',
          state,
          takesFile: true,
        },
        <>
          <ListFields />
          <AmbiguityFields />
        </>,
      ),
    async submit({ api, form }, { id, name, action, size }) {
      const isConfirmed = await isPreviewed(form);
      const params = { path: { id }, query: { ...readHints(form), dry_run: !isConfirmed } };
      const result = await sendList(form, (raw) =>
        api.PUT('/api/v1/admin/feeds/{id}/entries', { params, ...raw }),
      );
      if (isConfirmed) return redirect(pathOf(id), noticeOf(result));
      const replaced =
        size.entries > 0 ? `, in place of its ${counted(size.entries, 'entry', 'entries')}` : '';
      return previewPage(form, result, {
        parent: { path: pathOf(id), label: name },
        effect: `The feed will ${action} these addresses${replaced}.`,
        button: size.entries > 0 ? 'Replace the entries' : 'Use these entries',
      });
    },
  }),
  ...confirmRoutes({
    path: '/app/feeds/:id/accept',
    needs: 'feeds.write',
    async load(request) {
      const { held, ...feed } = await loadFeed(request);
      if (!held) throw notFound();
      return { ...feed, held };
    },
    ask: ({ id, name, size, held }) => ({
      title: `Accept the held copy of ${name}?`,
      text: `It has ${sizeInWords(held)}, and replaces ${sizeInWords(size)}. A change this large can mean that the source is broken or hijacked.`,
      button: 'Accept the copy',
      back: pathOf(id),
    }),
    async submit(request, { id }) {
      await unwrap(request.api.POST('/api/v1/admin/feeds/{id}/accept', idParams(request)));
      return redirect(pathOf(id), 'The held copy is now in use.');
    },
  }),
  ...confirmRoutes({
    path: '/app/feeds/:id/delete',
    needs: 'feeds.write',
    load: loadFeed,
    ask: ({ id, name, action }) => ({
      title: `Delete the feed ${name}?`,
      text: `Its entries are lost. ${action === 'allow' ? 'They can be blocked again at once.' : 'A feed that a policy includes cannot be deleted.'}`,
      button: 'Delete feed',
      back: pathOf(id),
    }),
    async submit(request, { name }) {
      await unwrap(request.api.DELETE('/api/v1/admin/feeds/{id}', idParams(request)));
      return redirect(FEEDS.path, `Deleted ${name}.`);
    },
  }),
];
