import { randomUUID } from 'node:crypto';
import { isIP } from 'node:net';
import { config } from '#lib/core/config.ts';

// Next loads this module once for each of its bundles.
const shared = globalThis as { brewskiSocketAddressHeader?: string };

/**
 * The request header in which `observeRequests` passes on the address of the socket, which Next gives a handler no
 * way to see. Its name is random, so a client cannot send it, even while the server is still starting.
 */
export const SOCKET_ADDRESS_HEADER = (shared.brewskiSocketAddressHeader ??= `x-brewski-${randomUUID()}`);

// One IPv6 customer has a whole /64 to pick addresses from.
function networkOf(ipv6: string): string {
  const [head = [], tail = []] = ipv6.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

function normalised(text: string | undefined): string | null {
  const address = (text ?? '')
    .trim()
    .replace(/^\[(.+)\](:\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/i, '$1');
  if (isIP(address) === 6) return networkOf(address);
  return isIP(address) === 4 ? address : null;
}

/** Each proxy appends the address that it saw, so only the last `TRUST_PROXY` entries are beyond a client's choosing. */
export function clientAddressOf(headers: Headers): string {
  const { trustedProxies } = config();
  const forwarded = trustedProxies > 0 ? headers.get('x-forwarded-for')?.split(',').slice(-trustedProxies) : undefined;
  return normalised(forwarded?.[0]) ?? normalised(headers.get(SOCKET_ADDRESS_HEADER) ?? '') ?? 'unknown';
}
