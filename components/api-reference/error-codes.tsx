import type { ReactNode } from 'react';
import { ERROR_MEANINGS } from '#lib/api/openapi-errors.ts';
import { ERROR_STATUS, type ErrorCode } from '#lib/core/errors.ts';

export function ErrorCodes(): ReactNode {
  return (
    <details className="rounded-lg border bg-surface text-sm">
      <summary className="cursor-pointer px-3 py-2 font-medium">What each code means</summary>
      <dl className="divide-y border-t">
        {Object.entries(ERROR_MEANINGS).map(([code, meaning]) => (
          <div key={code} className="px-3 py-2">
            <dt className="font-mono font-semibold">
              <span className="font-normal text-muted">{ERROR_STATUS[code as ErrorCode]}</span> {code}
            </dt>
            <dd className="mt-0.5 text-muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
