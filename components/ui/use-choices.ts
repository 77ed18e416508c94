'use client';

import { useEffect, useEffectEvent, useId, useRef, useState } from 'react';

interface Choices<Choice> {
  /** The listbox's id. An option's is `${id}-${place}`. */
  id: string;
  /** The place of the option that Enter takes. */
  index: number;
  move(by: number): void;
  enter(): void;
  choose(choice: Choice): void;
  /** Call this when the text changes. */
  reset(): void;
}

/**
 * Keeps a combobox's place in its list. While `isStale`, the choices are not yet those for the text, so Enter waits for
 * them and a quick typist gets what they typed.
 */
export function useChoices<Choice extends { key: string }>(
  choices: Choice[],
  isStale: boolean,
  onChoose: (choice: Choice) => void,
): Choices<Choice> {
  const id = useId();
  const [activeKey, setActiveKey] = useState<string>();
  const isWaiting = useRef(false);
  const pointedAt = choices.findIndex(({ key }) => key === activeKey);
  const index = Math.max(0, pointedAt);

  function reset(): void {
    isWaiting.current = false;
    setActiveKey(undefined);
  }

  function choose(choice: Choice | undefined): void {
    reset();
    if (choice) onChoose(choice);
  }

  const onFresh = useEffectEvent(() => isWaiting.current && choose(choices[0]));
  useEffect(() => {
    if (!isStale) onFresh();
  }, [isStale]);

  return {
    id,
    index,
    choose,
    reset,
    move(by) {
      const next = (index + by + choices.length) % choices.length;
      setActiveKey(choices[next]?.key);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    },
    enter() {
      if (isStale && pointedAt < 0) isWaiting.current = true;
      else choose(choices[index]);
    },
  };
}
