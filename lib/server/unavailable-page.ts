import { databaseDown } from '#lib/core/database/database-down.ts';

// Written out here, because every page of the site needs the database.
const PAGE = `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Back shortly · Brewski</title>
<style>
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; text-align: center }
  body { margin: 0; padding: 24vh 1.5rem 0; background: light-dark(#faf8f5, #151310); color: light-dark(#231f1a, #f3efe8) }
  h1 { margin: 0; font-size: 1.75rem; letter-spacing: -0.02em }
  a { display: inline-block; margin-top: 0.75rem; padding: 0.7rem 1.25rem; border-radius: 0.5rem; background: #f0a32b; color: #231a0d; font-weight: 600; text-decoration: none }
</style>
<main>
  <h1>We’re changing a barrel</h1>
  <p>Brewski is unavailable for a moment. Your basket and your orders are safe.</p>
  <a href="">Try again</a>
</main>
</html>`;

export function unavailablePage(): Response {
  const retryAfter = String(databaseDown().retryAfterSeconds);
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'retry-after': retryAfter,
  };
  return new Response(PAGE, { status: 503, headers });
}
