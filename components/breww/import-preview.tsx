'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { ImportPreviewReply } from '#lib/breww/import/preview-import.ts';
import { plural } from '#lib/core/format.ts';
import { runPath } from './run-words.ts';

export interface Previewed {
  choices: Parameters<typeof api.startBrewwImport>[0];
  preview: ImportPreviewReply;
}

export function ImportPreview({ choices, preview, onClose }: Previewed & { onClose: () => void }): ReactNode {
  const router = useRouter();
  const { beersAdded, beersMatched, formatsLinked, formatsOverwritten, notes, noteCount } = preview;
  const beers = beersAdded + beersMatched;

  async function start(data: FormData): Promise<void> {
    const { run } = await api.startBrewwImport({ ...choices, publish: readCheckbox(data, 'publish') });
    router.push(runPath(run));
  }

  return (
    <Dialog open onOpenChange={onClose} title={formatsLinked ? 'Ready to import' : 'Nothing new to import'}>
      <Form onSubmit={start}>
        <DescriptionList
          items={[
            { label: 'New beers', value: beersAdded.toLocaleString('en-GB') },
            { label: 'Matched to yours', value: beersMatched > 0 && beersMatched.toLocaleString('en-GB') },
            { label: 'Formats', value: formatsLinked.toLocaleString('en-GB') },
            { label: 'New containers', value: preview.containersAdded.join(', ') },
          ]}
        />
        {formatsOverwritten > 0 && (
          <Notice>
            Breww’s price and stock will replace yours on {plural(formatsOverwritten, 'format')} that you already sell.
          </Notice>
        )}
        {formatsLinked > 0 && (
          <Notice
            tone={preview.possibleAliases.length > 0 ? 'warning' : 'neutral'}
            title="Check aliases and price books"
          >
            <ul className="space-y-1">
              {preview.possibleAliases.map(({ name, sameStockAs }, index) => (
                <li key={index} className="font-medium">
                  {name} has the same stock as {sameStockAs}, so it may be an alias.
                </li>
              ))}
              {preview.warnings.map(({ kind, message }) => (
                <li key={kind}>{message}</li>
              ))}
            </ul>
          </Notice>
        )}
        {noteCount > 0 && (
          <Notice tone="warning">
            <ul className="space-y-1">
              {notes.map(({ productName, note }, index) => (
                <li key={index}>
                  <span className="font-medium">{productName}.</span> {note}
                </li>
              ))}
              {noteCount > notes.length && <li>And {plural(noteCount - notes.length, 'more product')}.</li>}
            </ul>
          </Notice>
        )}
        {beers > 0 && (
          <CheckboxField
            name="publish"
            label="Put them on sale in the shop"
            hint="Breww’s prices are taken as before VAT."
            defaultChecked
          />
        )}
        <FormActions>
          <DialogClose>Back</DialogClose>
          {formatsLinked > 0 && (
            <SubmitButton>Import {beers ? plural(beers, 'beer') : plural(formatsLinked, 'format')}</SubmitButton>
          )}
        </FormActions>
      </Form>
    </Dialog>
  );
}
