import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { notFound } from '../../api/http/errors.js';
import type { Rendered } from '../../api/http/handler.js';

const SCRIPT = 'text/javascript; charset=utf-8';

/** Links are relative, so that the page also works under a proxy's path prefix. */
export const REFERENCE_PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>IRDB API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="docs/swagger-ui.css">
</head>
<body>
<main id="reference"></main>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
</body>
</html>
`;

export const REFERENCE_POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

// Without `validatorUrl: null`, Swagger UI would send the contract's address to an outside validator.
const START =
  "SwaggerUIBundle({ url: 'v1/openapi.json', dom_id: '#reference', validatorUrl: null, showExtensions: true });\n";

const BUNDLED = new Map([
  ['swagger-ui.css', 'text/css; charset=utf-8'],
  ['swagger-ui-bundle.js', SCRIPT],
]);

/** The files that the reference page loads. Each is read once. */
export class ReferenceFiles {
  private readonly contents = new Map<string, Promise<Buffer>>();

  async get(name: string): Promise<Rendered> {
    if (name === 'start.js') return { type: SCRIPT, content: START };
    const type = BUNDLED.get(name);
    if (!type) throw notFound();
    const content =
      this.contents.get(name) ?? readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`));
    this.contents.set(name, content);
    return { type, content: [await content] };
  }
}
