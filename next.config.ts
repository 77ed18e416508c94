import type { NextConfig } from 'next';

const SECURITY_HEADERS = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
  { key: 'X-Frame-Options', value: 'SAMEORIGIN' },
  { key: 'Permissions-Policy', value: 'camera=(), geolocation=(), usb=()' },
];

// proxy.ts replaces this on pages. `default-src 'none'` would stop some browsers from showing a PDF.
const NO_SCRIPTS = {
  key: 'Content-Security-Policy',
  value: "script-src 'none'; base-uri 'none'; frame-ancestors 'self'",
};

const API_HOST = [{ type: 'host', value: 'api\\..*' } as const];

const nextConfig: NextConfig = {
  headers: () => [
    { source: '/:path*', headers: SECURITY_HEADERS },
    // The stand-in's pages send a policy of their own.
    { source: '/((?!stand-in/).*)', headers: [NO_SCRIPTS] },
  ],
  // On a host whose name starts with `api.`, the API is served at the root too.
  rewrites: () => ({
    beforeFiles: [
      { source: '/', has: API_HOST, destination: '/api' },
      { source: '/:first((?!api(?:/|$))[^/]+)/:rest*', has: API_HOST, destination: '/api/:first/:rest*' },
    ],
  }),
  // Node loads these, so that the pages, the API and the jobs share one copy of each.
  serverExternalPackages: [
    'pg',
    'graphile-worker',
    'pino',
    'nodemailer',
    'stripe',
    'sharp',
    'pdfkit',
    'fontkit',
    '@node-rs/argon2',
  ],
  // Otherwise Next takes any lockfile in a parent folder for the project's root.
  turbopack: { root: import.meta.dirname },
  // `npm run check` checks types; doing it again would slow every start after a change.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    // Most routes are rarely visited, and loading them all costs a second at start and memory for good.
    preloadEntriesOnStart: false,
    // Nothing reads a production build's source maps, and they are most of what it writes.
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    // With `agentRules` below, this stops `next dev` from writing an AGENTS.md.
    agentUpgrade: false,
  },
  poweredByHeader: false,
  allowedDevOrigins: ['localhost', '127.0.0.1'],
  devIndicators: false,
  // Brewski logs each request itself, as JSON.
  logging: { incomingRequests: false },
  agentRules: false,
};

export default nextConfig;
