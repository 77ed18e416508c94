import { twMerge } from 'tailwind-merge';
import { expect, it } from 'vitest';
import { cn } from '#components/ui/cn.ts';

const CLASSES = `p-5 px-3 px-3.5 pl-9 -my-3 mt-2 size-4 w-full h-11 min-h-8 max-w-sm gap-2 gap-x-4 hidden inline-flex
  absolute relative text-sm text-[0.8125rem] text-muted text-on-accent text-center text-balance leading-tight
  font-medium font-semibold border border-b border-control border-black/10 border-dashed bg-surface bg-ink/6
  rounded-lg rounded-full aspect-square aspect-4/3 items-start items-center justify-center justify-self-start
  inset-ring top-2 overflow-hidden overflow-y-auto flex-col flex-wrap sm:px-2.5 sm:px-4 hover:bg-sunken`.split(/\s+/);

it('settles the classes that the kit uses as the full list of Tailwind classes does', () => {
  const pairs = CLASSES.flatMap((earlier) =>
    CLASSES.filter((later) => later !== earlier).map((later) => `${earlier} ${later}`),
  );
  expect(pairs.filter((pair) => cn(pair) !== twMerge(pair))).toEqual([]);
});
