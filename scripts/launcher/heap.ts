// On a large machine V8 sizes its heap for the machine, and not for what is in it: over 700 MB where 450 does as well.
// Growing by less than 100% saves little more, and collects so often that pages are slower.
const HEAP_FLAGS = ['--max-semi-space-size=32', '--heap-growing-percent=100'];

/** Starts this program again in place, with the same process id, because V8 reads these only as it starts. */
export function restartWithModestHeap(): void {
  const { execPath, execArgv, argv, env } = process;
  const isSet = [...execArgv, env.NODE_OPTIONS].join().includes('max-semi-space-size');
  // A process manager's channel would not survive.
  if (isSet || process.channel) return;
  process.execve?.(execPath, [execPath, ...HEAP_FLAGS, ...execArgv, ...argv.slice(1)], {
    MALLOC_ARENA_MAX: '2',
    ...env,
  });
}
