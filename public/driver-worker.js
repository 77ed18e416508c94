// Lets the driver's page open with no signal. The page fills the cache itself, in components/runs/driver/keep-page.ts.
const CACHE = 'driver-page';
const PATIENCE_MS = 4000;

async function pageFor(request) {
  const kept = await caches.match('/driver', { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  const fresh = fetch(request).then(
    (reply) => (reply.status < 500 ? reply : kept),
    () => kept,
  );
  // One bar of signal neither loads a page nor fails.
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

async function fileFor(request) {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.mode === 'navigate' && pathname === '/driver') event.respondWith(pageFor(event.request));
  else if (pathname.startsWith('/_next/static/')) event.respondWith(fileFor(event.request));
});
