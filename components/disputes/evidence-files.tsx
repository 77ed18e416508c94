'use client';

import { useRef, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { DisputeDetail } from '#lib/disputes/present.ts';
import { FILE_KINDS } from '#lib/disputes/vocabulary.ts';

type EvidenceFile = DisputeDetail['evidence']['files'][number];

interface FileRowProps {
  disputeId: string;
  kind: EvidenceFile['kind'];
  file: EvidenceFile | undefined;
  isEditable: boolean;
}

function FileRow({ disputeId, kind, file, isEditable }: FileRowProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const upload = useAction((chosen: File) => api.uploadDisputeFile({ disputeId, kind, file: chosen }));
  const remove = useAction(() => api.removeDisputeFile({ disputeId, kind }));
  const { label, hint } = FILE_KINDS[kind];
  return (
    <li className="flex items-center gap-3 py-2.5 text-sm first:pt-0">
      <div className="min-w-0 grow">
        <p className="font-medium">{label}</p>
        {file ? (
          <a download href={`/api/disputes/${disputeId}/files/${kind}`} className="link wrap-anywhere">
            {file.name}
          </a>
        ) : (
          <p className="text-muted">{isEditable ? hint : 'None'}</p>
        )}
      </div>
      {isEditable && (
        <>
          <Button
            variant="secondary"
            size="sm"
            className="shrink-0"
            pending={upload.pending || remove.pending}
            onClick={() => (file ? remove.run() : picker.current?.click())}
          >
            {file ? 'Remove' : 'Add file'}
            <span className="sr-only">: {label}</span>
          </Button>
          <input
            ref={picker}
            hidden
            type="file"
            accept="application/pdf,image/jpeg,image/png,image/webp"
            onChange={({ target }) => {
              if (target.files?.[0]) upload.run(target.files[0]);
              target.value = '';
            }}
          />
        </>
      )}
    </li>
  );
}

export function EvidenceFiles({
  files,
  ...row
}: Pick<FileRowProps, 'disputeId' | 'isEditable'> & { files: EvidenceFile[] }): ReactNode {
  return (
    <ul aria-label="Files" className="divide-y">
      {(Object.keys(FILE_KINDS) as EvidenceFile['kind'][]).map((kind) => (
        <FileRow key={kind} kind={kind} file={files.find((one) => one.kind === kind)} {...row} />
      ))}
    </ul>
  );
}
