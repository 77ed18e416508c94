// public/driver-worker.js reads this cache.
const CACHE = 'driver-page';
const PAGE = '/driver';

/** Keeps the page and its files on the phone, so that a reload works with no signal. It needs HTTPS or loopback. */
export async function keepPageOffline(): Promise<void> {
  // A development build changes a file without changing its name.
  if (!('serviceWorker' in navigator) || process.env.NODE_ENV === 'development') return;
  await navigator.serviceWorker.register('/driver-worker.js', { scope: PAGE });
  const page = await fetch(PAGE);
  if (!page.ok) return;
  const files = new Set((await page.clone().text()).match(/\/_next\/static\/[^"\\\s]+/g));
  const cache = await caches.open(CACHE);
  const kept = (await cache.keys()).map(({ url }) => url.slice(location.origin.length));
  // The page goes in after its files, so the cache never holds one that cannot start.
  await cache.addAll([...files].filter((file) => !kept.includes(file)));
  await cache.put(PAGE, page);
  await Promise.all(kept.filter((file) => file !== PAGE && !files.has(file)).map((file) => cache.delete(file)));
}
