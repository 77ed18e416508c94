import { shareCard } from '#components/shop/share-card.tsx';

export function GET(): Response {
  return shareCard({
    above: 'Straight from small breweries',
    title: 'Something new for the bar',
    below: 'Kegs, casks and cases',
    colour: '#1F5F5B',
    clip: 'Brewski',
  });
}
