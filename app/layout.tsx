import { GeistSans } from 'geist/font/sans';
import type { Metadata, Viewport } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { DemoBanner } from '#components/brand/demo-banner.tsx';
import { Toaster } from '#components/ui/toaster.tsx';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Brewski', template: '%s · Brewski' },
  description: 'Kegs, casks and cases, direct from small UK breweries to pubs and bottle shops.',
  icons: {
    icon: [
      { url: '/favicon.ico', sizes: '32x32' },
      { url: '/icon.svg', type: 'image/svg+xml' },
    ],
    apple: '/apple-icon.png',
  },
};

export const viewport: Viewport = {
  themeColor: [
    { media: '(prefers-color-scheme: light)', color: '#faf8f5' },
    { media: '(prefers-color-scheme: dark)', color: '#151310' },
  ],
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Every page depends on run-time settings, so the build must not try to render any of them.
  await connection();
  return (
    <html lang="en-GB" className={GeistSans.variable}>
      <body>
        <a
          href="#main"
          className="fixed top-2 left-2 z-70 rounded-lg bg-surface px-4 py-3 text-sm font-medium not-focus:sr-only focus:shadow-overlay"
        >
          Skip to content
        </a>
        <DemoBanner />
        {/* Its own stacking context, so dialogs and menus are above whatever a page does. */}
        <div className="isolate">{children}</div>
        <Toaster />
      </body>
    </html>
  );
}
