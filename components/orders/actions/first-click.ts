import type { MouseEventHandler } from 'react';

/** Ignores the second click of a double click, which can land on the button that has taken the first one's place. */
export function onFirstClick(run: () => void): MouseEventHandler {
  return ({ detail }) => detail < 2 && run();
}
