'use client';

import { useState, type ReactNode } from 'react';
import { SelectField } from '#components/ui/field.tsx';
import { readCheckbox, readText } from '#components/ui/form-data.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { AREAS, SCOPE_AREAS, SCOPES, type Scope } from '#lib/core/token-scopes.ts';

export function ScopeFields(): ReactNode {
  const [isLimited, setIsLimited] = useState(false);
  return (
    <>
      <CheckboxField
        name="scopes"
        label="Limit it to some parts of the brewery"
        checked={isLimited}
        onChange={(event) => setIsLimited(event.target.checked)}
      />
      {isLimited && (
        <div className="grid gap-3 sm:grid-cols-2">
          {AREAS.map((area) => (
            <SelectField key={area} name={`scope-${area}`} label={SCOPE_AREAS[area].name}>
              <option value="">No access</option>
              <option value={`${area}:read`}>Read</option>
              {area !== 'reports' && <option value={`${area}:write`}>Read and change</option>}
            </SelectField>
          ))}
        </div>
      )}
    </>
  );
}

export function readScopes(data: FormData): Scope[] | null {
  if (!readCheckbox(data, 'scopes')) return null;
  const chosen = AREAS.map((area) => readText(data, `scope-${area}`));
  return SCOPES.filter((scope) => chosen.includes(scope));
}
