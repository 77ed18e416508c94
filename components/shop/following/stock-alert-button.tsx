import { Bell, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadStockAlerts } from '#components/shop/loaders.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { ChoiceToggle } from './choice-toggle.tsx';

export async function StockAlertButton({ variantId, name }: { variantId: string; name: string }): Promise<ReactNode> {
  const isOn = (await loadStockAlerts())?.some((alert) => alert.variantId === variantId) ?? null;
  if (!isOn && !isMailOn()) return null;
  return (
    <ChoiceToggle subject={{ variantId }} isOn={isOn} size="sm" promise={`We’ll email you once, when ${name} is back`}>
      {isOn ? <Check aria-hidden /> : <Bell aria-hidden />}
      {isOn ? 'We’ll email you' : 'Email me'}
      <span className="sr-only"> when {name} is back</span>
    </ChoiceToggle>
  );
}
