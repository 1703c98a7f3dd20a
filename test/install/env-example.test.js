import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseEnv } from '#src/platform/settings/env-file.js';
import { readSettings } from '#src/platform/settings/settings.js';

describe('.env.example', () => {
  const text = readFileSync(new URL('../../.env.example', import.meta.url), 'utf8');
  const shown = parseEnv(text.replace(/^#(?=[A-Z_]+=)/gm, ''));

  it('names every setting, and nothing else', () => {
    expect(shown).to.have.all.keys([...Object.keys(readSettings({})), 'IRDB_URL', 'IRDB_TOKEN']);
  });

  it('shows the real defaults', () => {
    expect(readSettings(shown)).to.eql(readSettings({}));
  });

  it('sets nothing as it is', () => {
    expect(parseEnv(text)).to.eql({});
  });
});
