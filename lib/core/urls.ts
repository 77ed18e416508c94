import { config, isLoopbackHost } from './config.ts';
import { fieldError } from './errors.ts';
import { appOrigin } from './request-context.ts';

function isOwnOrigin(url: URL): boolean {
  const { mode, appUrl } = config();
  // A blob: address has the origin of the address inside it.
  if (!/^https?:$/.test(url.protocol)) return false;
  if (url.origin === appUrl || url.origin === appOrigin()) return true;
  // localhost and 127.0.0.1 are the same demo.
  return (
    mode === 'demo' && url.protocol === 'http:' && isLoopbackHost(url.hostname) && url.port === new URL(appUrl).port
  );
}

/** Turns a path or URL that a caller sent in `field` into an absolute URL, and refuses any origin but our own. */
export function ownUrl(field: string, value: string): string {
  const url = URL.parse(value, appOrigin());
  if (!url || !isOwnOrigin(url)) throw fieldError(field, `Must be an address on ${appOrigin()}.`);
  return url.href;
}
