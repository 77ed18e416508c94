'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readCheckbox, readOptionalNumber } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';

interface StockSettingsProps {
  variantId: string;
  format: string;
  holdBack: number;
  packFromSingles: boolean;
  canChoosePackFromSingles: boolean;
  onSaved: () => Promise<void>;
}

export function StockSettings({ variantId, format, onSaved, ...settings }: StockSettingsProps): ReactNode {
  const [open, setOpen] = useState(false);

  async function save(data: FormData): Promise<void> {
    await api.updateBrewwVariant({
      variantId,
      holdBack: readOptionalNumber(data, 'holdBack') ?? 0,
      packFromSingles: settings.canChoosePackFromSingles ? readCheckbox(data, 'packFromSingles') : undefined,
    });
    await onSaved();
    setOpen(false);
  }

  return (
    <>
      <Button variant="ghost" size="sm" onClick={() => setOpen(true)}>
        Stock settings<span className="sr-only"> for {format}</span>
      </Button>
      {open && (
        <Dialog open onOpenChange={() => setOpen(false)} title={`Stock of ${format}`}>
          <Form onSubmit={save}>
            <TextField
              name="holdBack"
              label="Hold back"
              hint="This many are never offered here, such as those for your taproom."
              inputMode="numeric"
              autoComplete="off"
              defaultValue={settings.holdBack}
            />
            {settings.canChoosePackFromSingles && (
              <SwitchField
                name="packFromSingles"
                label="Pack from singles"
                hint="Also offers the cases that your singles would make. If you sell the singles too, each sync splits them about evenly, so no can is sold twice."
                defaultChecked={settings.packFromSingles}
              />
            )}
            <FormActions>
              <DialogClose>Cancel</DialogClose>
              <SubmitButton>Save and sync</SubmitButton>
            </FormActions>
          </Form>
        </Dialog>
      )}
    </>
  );
}
