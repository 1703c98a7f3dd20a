// Knex's CLI cannot load knexfile.ts, and looks for this name first. It needs a build: `npm run build`.
export { default } from './dist/knexfile.js';
