import { config, isLoopbackHost } from '#lib/core/config.ts';

export const HOST_REFUSAL = 'The demo answers to localhost only. Set HOST to open it up.';

/** The demo's passwords are public, so a web page must not reach it by pointing its own name at 127.0.0.1. */
export function isAllowedHost(headers: Headers): boolean {
  return !config().loopbackOnly || isLoopbackHost((headers.get('host') ?? '').replace(/:\d*$/, ''));
}
