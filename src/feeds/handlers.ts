import { type Handlers, created, noContent, ok } from '../api/http/handler.js';
import { uploadedList } from '../api/http/list-upload.js';
import type { FeedCopies } from './feed-copies.js';
import type { Feeds } from './feeds.js';

type FeedOperation =
  | 'listFeeds'
  | `${'get' | 'create' | 'update' | 'delete' | 'refresh' | 'acceptHeld'}Feed`
  | 'replaceFeedEntries';

export function feedHandlers(feeds: Feeds, copies: FeedCopies): Handlers<FeedOperation> {
  return {
    listFeeds: async ({ query, visible }) => ok(await feeds.list(query, visible)),
    getFeed: async ({ params }) => ok(await feeds.get(params.id)),
    createFeed: async ({ principal, body }) => created(await feeds.create(principal, body)),
    updateFeed: async ({ principal, params, body }) => ok(await feeds.update(principal, params.id, body)),
    deleteFeed: ({ principal, params }) => noContent(feeds.remove(principal, params.id)),
    replaceFeedEntries: async ({ principal, params, query, ...request }) =>
      ok(await copies.upload(principal, params.id, uploadedList(request), query)),
    refreshFeed: async ({ principal, params, caller }) =>
      ok(await copies.refresh(principal, params.id, caller.gone())),
    acceptHeldFeed: async ({ principal, params }) => ok(await copies.accept(principal, params.id)),
  };
}
