import type { NextConfig } from 'next';

const nextConfig: NextConfig = {
  // Loaded by Node, so that the launcher and the site share one copy of each.
  serverExternalPackages: [
    'pg',
    'graphile-worker',
    'pino',
    'nodemailer',
    'stripe',
    'sharp',
    'pdfkit',
    '@node-rs/argon2',
  ],
  // Otherwise Next takes any lockfile in a parent folder for the project's root.
  turbopack: { root: import.meta.dirname },
  // `npm run check` checks types; doing it again would slow every start after a change.
  typescript: { ignoreBuildErrors: true },
  // Most pages are rarely visited, and loading them all costs a second at start and memory for good.
  experimental: { preloadEntriesOnStart: false },
  poweredByHeader: false,
  allowedDevOrigins: ['localhost', '127.0.0.1'],
  devIndicators: false,
  // The front server and the API log each request.
  logging: { incomingRequests: false },
  agentRules: false,
};

export default nextConfig;
