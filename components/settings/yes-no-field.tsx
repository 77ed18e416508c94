'use client';

import type { ReactNode } from 'react';
import { SelectField, type FieldProps } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';

/** Returns undefined if the question was not answered. */
export function readYesNo(data: FormData, name: string): boolean | undefined {
  const answer = readText(data, name);
  return answer ? answer === 'true' : undefined;
}

interface YesNoFieldProps extends FieldProps {
  yes: string;
  no: string;
  /** Null leaves the question unanswered, where a switch would answer it for the reader. */
  answer: boolean | null;
  onAnswer?: (answer: boolean) => void;
}

export function YesNoField({ yes, no, answer, onAnswer, ...field }: YesNoFieldProps): ReactNode {
  const options = [
    ...(answer === null ? [{ value: '', label: 'Choose…' }] : []),
    { value: 'true', label: yes },
    { value: 'false', label: no },
  ];
  return (
    <SelectField
      {...field}
      options={options}
      defaultValue={String(answer ?? '')}
      onChange={({ target }) => onAnswer?.(target.value === 'true')}
    />
  );
}
