import type { ReactNode } from 'react';

interface MessageProps {
  art: ReactNode;
  title: string;
  description: ReactNode;
  actions: ReactNode;
}

export function Message({ art, title, description, actions }: MessageProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center py-12 text-center">
      {art}
      <h1 className="mt-6 text-2xl font-semibold tracking-tight text-balance">{title}</h1>
      <p className="mt-2 text-pretty text-muted">{description}</p>
      <div className="mt-6 flex flex-wrap justify-center gap-2">{actions}</div>
    </div>
  );
}

/** A whole page that says one thing, outside any shell. */
export function MessagePage(message: MessageProps): ReactNode {
  return (
    <main id="main" className="grid min-h-[calc(100dvh-var(--banner-height))] items-center px-6">
      <Message {...message} />
    </main>
  );
}
