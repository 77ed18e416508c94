'use client';

import { useEffect } from 'react';
import { VIEW_COOKIE, type View } from './view.ts';

const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

/** It is a cookie so that the server draws the right view from the start. */
export function RememberView({ view }: { view: View }): null {
  useEffect(() => {
    document.cookie = `${VIEW_COOKIE}=${view}; Path=/shop; Max-Age=${YEAR_IN_SECONDS}; SameSite=Lax`;
  }, [view]);
  return null;
}
