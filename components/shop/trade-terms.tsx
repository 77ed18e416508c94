import { Boxes, CalendarDays, MapPin, MapPinOff, ShoppingBasket, Store, Truck, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Notice } from '#components/ui/notice.tsx';
import type { Seller } from '#lib/catalog/shop/schemas.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import { isOpen, nextDayInWords, whenItComes } from './delivery-words.ts';
import { deliveryTerms, minimumOrderTerms } from './describe.ts';

const MAX_GROUPS = 2;

function Term({
  icon: Icon,
  isWide,
  children,
}: {
  icon: LucideIcon;
  isWide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <li className={cn('flex gap-2', isWide && 'w-full')}>
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <span className="min-w-0">{children}</span>
    </li>
  );
}

interface TradeTermsProps {
  seller: Seller;
  canOrder: boolean;
  /** How it delivers to `postcode`. */
  options: DeliveryOptions | undefined;
  postcode: string | null;
  className?: string;
}

export function TradeTerms({ seller, canOrder, options, postcode, className }: TradeTermsProps): ReactNode {
  if (!canOrder || !options) {
    return (
      <Notice tone="warning" className={className}>
        {seller.name} cannot take payments yet, so its beer can be ordered only on account.
      </Notice>
    );
  }
  const { direct, groups, collection } = options;
  const when = direct && whenItComes(direct);
  return (
    <ul className={cn('flex flex-wrap gap-x-5 gap-y-1.5 text-sm', className)}>
      {when && (
        <Term icon={CalendarDays} isWide>
          <span className="font-medium">{when}</span>
        </Term>
      )}
      {direct ? (
        <>
          <Term icon={ShoppingBasket}>{minimumOrderTerms(direct)}</Term>
          <Term icon={Truck}>{deliveryTerms(direct)}</Term>
        </>
      ) : (
        <Term icon={postcode ? MapPinOff : MapPin} isWide>
          {postcode ? `Its own deliveries do not go to ${postcode}` : 'Days and charges depend on your postcode'}
        </Term>
      )}
      {postcode &&
        !isOpen(direct) &&
        groups.slice(0, MAX_GROUPS).map((group) => (
          <Term key={group.id} icon={Boxes} isWide>
            <span className="font-medium">
              With {group.name}: {nextDayInWords(group)}
            </span>
            <span className="block">
              {minimumOrderTerms(group)} · {deliveryTerms(group)}
            </span>
          </Term>
        ))}
      {collection && isOpen(collection) && (
        <Term icon={Store} isWide>
          Collect free{seller.city && ` in ${seller.city}`}: {nextDayInWords(collection)}
        </Term>
      )}
    </ul>
  );
}
