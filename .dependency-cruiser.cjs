/** The folders of src/, from the bottom up. Each imports only from those before it. */
const LAYERS = [
  'ip',
  'platform',
  'list-reader',
  'api',
  'reputation',
  'blocklists',
  'access',
  'feeds',
  'insight',
  'compat',
  'operations',
  'client',
  'agent',
  'ui',
  'app',
  'cli',
];

const folders = (names) => `^src/(${names.join('|')})/`;
const SERVER = LAYERS.slice(LAYERS.indexOf('api'), LAYERS.indexOf('client'));
const DATABASE = '^src/platform/database/|node_modules/(knex|mysql2)/';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
    forbid('every-file-is-in-a-layer', { path: '^src/', pathNot: folders(LAYERS) }, {}),
    ...LAYERS.map((layer, index) =>
      forbid(
        `${layer}-imports-only-lower-layers`,
        { path: folders([layer]) },
        { path: '^src/', pathNot: folders(LAYERS.slice(0, index + 1)) },
      ),
    ),
    forbid('ip-is-pure', { path: folders(['ip']) }, { pathNot: folders(['ip']) }),
    forbid(
      'list-reader-has-no-database-and-no-http',
      { path: folders(['list-reader']) },
      { path: `${DATABASE}|^src/platform/http/|^(node:)?https?$|node_modules/koa/` },
    ),
    forbid(
      'clients-reach-the-server-over-http',
      { path: folders(['client', 'agent', 'ui']) },
      {
        path: `${folders(SERVER)}|${DATABASE}`,
        // Not services: the text of each list format, and the presets that the form for a new feed offers.
        pathNot: '^src/blocklists/formats/|^src/feeds/presets',
      },
    ),
    forbid(
      'what-clients-share-stands-alone',
      { path: '^src/blocklists/formats/|^src/feeds/presets' },
      { path: `${folders(SERVER)}|${DATABASE}`, pathNot: '^src/blocklists/formats/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default', 'types'],
    },
  },
};
