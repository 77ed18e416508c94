'use client';

import { ImageUp } from 'lucide-react';
import { useEffect, useState, useTransition, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { cn } from './cn.ts';
import { Field, type FieldProps } from './field.tsx';
import { errorIssues, errorMessage } from './form-error.ts';
import { Spinner } from './spinner.tsx';

const TYPES = ['image/jpeg', 'image/png', 'image/webp'];

interface ImagePickerProps extends Omit<FieldProps, 'name'> {
  imageUrl?: string | null;
  /** Width over height. The preview is cropped to it, from the centre. */
  aspect?: number;
  /** Shows the whole picture on white, for one that is not cropped. */
  isWhole?: boolean;
  /** Shown while there is no picture, such as the drawn clip or banner. */
  fallback?: ReactNode;
  maxMegabytes?: number;
  /** The picker is pending until this settles, and shows what it throws. */
  onFile: (file: File) => unknown;
  onRemove?: () => unknown;
}

export function ImagePicker({
  imageUrl,
  aspect = 1,
  isWhole,
  fallback,
  maxMegabytes,
  onFile,
  onRemove,
  error,
  ...field
}: ImagePickerProps): ReactNode {
  const [preview, setPreview] = useState<string>();
  const [failure, setFailure] = useState<string>();
  const [dragging, setDragging] = useState(false);
  const [pending, startTransition] = useTransition();
  const [storedUrl, setStoredUrl] = useState(imageUrl);
  // Once a picture is stored, it is shown as buyers will see it.
  if (imageUrl !== storedUrl) {
    setStoredUrl(imageUrl);
    setPreview(undefined);
  }
  const shown = preview ?? imageUrl;

  useEffect(() => {
    if (preview) return () => URL.revokeObjectURL(preview);
  }, [preview]);

  function attempt(work: () => unknown): void {
    setFailure(undefined);
    startTransition(async () => {
      try {
        await work();
      } catch (thrown) {
        setPreview(undefined);
        setFailure(errorIssues(thrown)[0]?.message ?? errorMessage(thrown));
      }
    });
  }

  function choose(file: File | undefined): void {
    if (!file || pending) return;
    if (!TYPES.includes(file.type)) return setFailure('Choose a JPEG, PNG or WebP picture.');
    if (maxMegabytes && file.size > maxMegabytes * 2 ** 20)
      return setFailure(`Choose a picture under ${maxMegabytes} MB.`);
    setPreview(URL.createObjectURL(file));
    attempt(() => onFile(file));
  }

  function remove(): void {
    setPreview(undefined);
    attempt(() => onRemove?.());
  }

  return (
    <Field {...field} error={failure ?? error}>
      {(control) => (
        <>
          <div
            style={{ aspectRatio: aspect }}
            className={cn(
              'relative min-h-20 w-full overflow-hidden rounded-xl border bg-sunken outline-offset-2 outline-accent-ink hover:border-accent-ink has-focus-visible:outline-2',
              !shown && 'border-dashed border-control',
              dragging && 'outline-2',
            )}
          >
            {shown ? (
              <img
                src={shown}
                alt=""
                className={cn(
                  'absolute inset-0 size-full',
                  isWhole ? 'bg-white object-contain p-4 pb-12' : 'object-cover',
                )}
              />
            ) : (
              <div className="absolute inset-0 *:size-full">{fallback}</div>
            )}
            <div
              className={cn('absolute inset-2 flex justify-center', shown || fallback ? 'items-end' : 'items-center')}
            >
              <span
                role="status"
                className="flex items-center gap-1.5 rounded-lg border bg-surface px-2.5 py-1.5 text-xs font-medium shadow-card"
              >
                {pending ? <Spinner /> : <ImageUp aria-hidden className="size-4" />}
                {pending ? 'Saving…' : shown ? 'Replace picture' : 'Choose or drop a picture'}
              </span>
            </div>
            <input
              {...control}
              type="file"
              accept={TYPES.join()}
              className="absolute inset-0 size-full cursor-pointer opacity-0 file:cursor-pointer"
              onDragEnter={() => setDragging(true)}
              onDragLeave={() => setDragging(false)}
              onDragOver={(event) => event.preventDefault()}
              onDrop={(event) => {
                event.preventDefault();
                setDragging(false);
                choose(event.dataTransfer.files[0]);
              }}
              onChange={({ target }) => {
                choose(target.files?.[0]);
                // So that choosing the same file again counts as a change.
                target.value = '';
              }}
            />
          </div>
          {shown && onRemove && (
            <Button variant="ghost" size="sm" className="self-start" disabled={pending} onClick={remove}>
              Remove picture
            </Button>
          )}
        </>
      )}
    </Field>
  );
}
