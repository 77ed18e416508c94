'use client';

import { Copy, MessageSquareText } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { FormActions } from '#components/ui/form.tsx';
import { TextArea } from '#components/ui/input.tsx';
import { copyText } from '#components/ui/copy-text.ts';
import { toast } from '#components/ui/toast.ts';

export function ListAsText({ text }: { text: string }): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const [isOpen, setOpen] = useState(false);

  async function copy(): Promise<void> {
    if (!(await copyText(text, area.current))) return;
    setOpen(false);
    toast.success('List copied');
  }

  return (
    <Dialog
      title="The list as text"
      description="Paste it into WhatsApp or a text message."
      open={isOpen}
      onOpenChange={setOpen}
      trigger={
        <Button variant="secondary" size="sm">
          <MessageSquareText aria-hidden /> Copy as text
        </Button>
      }
    >
      <TextArea ref={area} aria-label="The list" readOnly rows={14} value={text} className="max-h-[50dvh]" />
      <FormActions className="pt-4">
        <Button onClick={copy}>
          <Copy aria-hidden /> Copy
        </Button>
      </FormActions>
    </Dialog>
  );
}
