/** The line to paste on a host. `--url` is there for a proxy that does not tell the server how it was called. */
export function installLine(url: string, key: string, mode: 'enforce' | 'observe' = 'enforce'): string {
  const base = url.replace(/\/+$/, '');
  const flags = ['--key', key, '--url', base, ...(mode === 'observe' ? ['--mode', mode] : [])];
  const curl = base.includes('[') ? 'curl -gfsS' : 'curl -fsS';
  return `${curl} ${quoted(`${base}/agent/install.sh`)} | sudo sh -s -- ${flags.map(quoted).join(' ')}`;
}

function quoted(word: string): string {
  return /^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function isLoopbackUrl(url: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}

/** Whether it can stand unescaped in shell commands and configuration files. */
export function isPlainUrl(url: string): boolean {
  return /^https?:\/\/([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?(\/[\w./~-]*)?$/i.test(url) && URL.canParse(url);
}
