'use client';

import { Camera, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { outcomeWords } from '#components/runs/describe.ts';
import { OutcomeFields, readOutcome } from '#components/runs/outcome-fields.tsx';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { toast } from '#components/ui/toast.ts';
import type { DriverStop } from '#lib/runs/schemas.ts';
import type { Tap } from './phone-store.ts';
import { shrinkPhoto } from './shrink-photo.ts';

interface OutcomeSheetProps {
  stop: DriverStop;
  status: Tap['outcome']['status'];
  onSave: (outcome: Tap['outcome'], photo?: ArrayBuffer) => Promise<void>;
  onClose: () => void;
}

const DOUBLE_TAP_MS = 600;

export function OutcomeSheet({ stop, status, onSave, onClose }: OutcomeSheetProps): ReactNode {
  const [photo, setPhoto] = useState<{ blob: Blob; url: string } | null>(null);
  const [isShrinking, setShrinking] = useState(false);
  useEffect(() => () => void (photo && URL.revokeObjectURL(photo.url)), [photo]);

  // Save appears where the button that opened it was, so a double tap would record a stop for good.
  const [isSettled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setSettled, DOUBLE_TAP_MS, true);
    return () => clearTimeout(timer);
  }, []);

  async function take(file: File | undefined): Promise<void> {
    if (!file) return;
    setShrinking(true);
    try {
      const blob = await shrinkPhoto(file);
      setPhoto({ blob, url: URL.createObjectURL(blob) });
    } catch {
      toast.error('That photo could not be read. Take another.');
    }
    setShrinking(false);
  }

  async function save(data: FormData): Promise<void> {
    const made = { stopId: stop.id, idempotencyKey: newIdempotencyKey(), at: new Date().toISOString() };
    await onSave({ ...readOutcome(data, status), ...made }, await photo?.blob.arrayBuffer());
  }

  return (
    <Dialog open onOpenChange={onClose} size="sm" title={outcomeWords(stop.kind)[status]} description={stop.name}>
      <Form onSubmit={save}>
        <OutcomeFields stop={stop} status={status} />
        {photo ? (
          <div className="flex items-center justify-between gap-3">
            <img src={photo.url} alt="What you photographed" className="h-20 max-w-40 rounded-lg border object-cover" />
            <Button variant="secondary" size="lg" onClick={() => setPhoto(null)}>
              <X aria-hidden /> Remove photo
            </Button>
          </div>
        ) : (
          <label
            className={buttonClass({
              variant: 'secondary',
              size: 'lg',
              className: 'min-h-14 cursor-pointer outline-offset-2 outline-accent-ink has-focus-visible:outline-2',
            })}
          >
            <Camera aria-hidden /> Take a photo <span className="font-normal text-muted">(optional)</span>
            {/* This opens the phone's own camera app, so the page needs no permission to use a camera. */}
            <input
              type="file"
              accept="image/*"
              capture="environment"
              className="sr-only"
              onChange={({ target }) => void take(target.files?.[0]).then(() => (target.value = ''))}
            />
          </label>
        )}
        <SubmitButton size="lg" pending={isShrinking} disabled={!isSettled} className="min-h-16 rounded-xl text-lg">
          Save
        </SubmitButton>
      </Form>
    </Dialog>
  );
}
