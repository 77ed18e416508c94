import type { ReactNode } from 'react';
import { breweryHref } from '#components/shop/describe.ts';
import { Card } from '#components/ui/card.tsx';
import { inkOn } from '#components/ui/colour.ts';
import { CopyField } from '#components/ui/copy-field.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { config } from '#lib/core/config.ts';

export function StorefrontLink({ settings }: { settings: Settings }): ReactNode {
  const { colour, standing, takesPayments } = settings;
  const url = config().appUrl + breweryHref(settings);
  const style = `display:inline-block;padding:12px 20px;border-radius:8px;background:${colour};color:${inkOn(colour)};font-weight:600;text-decoration:none`;
  return (
    <Section
      split
      title="Your page in the shop"
      description="Link to it from your own site, or send it to a pub. A shared link shows your cover and logo."
    >
      <Card className="space-y-2 text-sm">
        <p className="font-medium">Link</p>
        <CopyField label="Link to your page" value={url} />
        <p className="pt-2 font-medium">A “Trade orders” button in your colour, to paste into your site</p>
        <CopyField label="HTML for a button" value={`<a href="${url}" style="${style}">Trade orders</a>`} />
        <p className="pt-2 text-muted">
          {standing === 'approved' && takesPayments ? (
            <Link href={breweryHref(settings)} className="link">
              See your page
            </Link>
          ) : (
            'Your page opens once your brewery is approved and has published a beer.'
          )}
        </p>
      </Card>
    </Section>
  );
}
