'use client';

import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { copyText } from './copy-text.ts';
import { Input } from './input.tsx';

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy(): Promise<void> {
    setCopied(await copyText(value, input.current));
  }

  return (
    <div className="flex gap-2">
      <Input
        ref={input}
        aria-label={label}
        value={value}
        readOnly
        onFocus={(event) => event.target.select()}
        className="min-w-0 font-mono"
      />
      <Button variant="secondary" onClick={copy} aria-live="polite">
        {copied ? <Check aria-hidden /> : <Copy aria-hidden />}
        {copied ? 'Copied' : 'Copy'}
      </Button>
    </div>
  );
}
