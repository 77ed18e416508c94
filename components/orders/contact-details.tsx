import type { ReactNode } from 'react';
import type { Address } from '#lib/orders/schemas.ts';

export function PostalAddress({ address: { line1, line2, city, postcode } }: { address: Address }): ReactNode {
  return (
    <address className="whitespace-pre-line not-italic">
      {[line1, line2, `${city} ${postcode}`].filter(Boolean).join('\n').trim() || 'No address given'}
    </address>
  );
}

export const telHref = (phone: string): string => `tel:${phone.replace(/[^\d+]/g, '')}`;

export function ContactLinks({ email, phones }: { email?: string | null; phones: string[] }): ReactNode {
  return (
    <>
      {email && (
        <a href={`mailto:${encodeURIComponent(email).replace('%40', '@')}`} className="block w-fit link py-1">
          {email}
        </a>
      )}
      {phones.map((phone) => (
        <a key={phone} href={telHref(phone)} className="block w-fit link py-1">
          {phone}
        </a>
      ))}
    </>
  );
}
