import { ImageResponse } from 'next/og';
import type { ReactNode } from 'react';
import { coverArtwork, crestArtwork } from '#components/brand/brewery-artwork.ts';
import { initials } from '#components/ui/avatar.tsx';
import { CREAM, inkOn, mix, STOUT } from '#components/ui/colour.ts';
import type { Brewery } from '#lib/catalog/shop/schemas.ts';
import { FontSet } from '#lib/core/fonts.ts';
import { plural } from '#lib/core/format.ts';
import { dataUrlOf, readImage } from '#lib/core/images/store-image.ts';
import { OutlinedText } from './outlined-text.tsx';

const MARK_SIZE = 250;
const CENTRED = { display: 'flex', alignItems: 'center', justifyContent: 'center' } as const;

function svgUrl(viewBox: string, markup: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}">${markup}</svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}

/** The renderer would fetch an address, so it is given the picture itself. */
async function inlined(imageUrl: string | null): Promise<string | null> {
  const jpeg = await readImage(imageUrl?.match(/(\w+)\.jpg$/)?.[1]);
  return jpeg && dataUrlOf(jpeg);
}

function Mark({ brewery, logo, fonts }: { brewery: Brewery; logo: string | null; fonts: FontSet }): ReactNode {
  const size = { width: MARK_SIZE, height: MARK_SIZE };
  if (logo) {
    return (
      <div style={{ ...CENTRED, ...size, background: '#ffffff', borderRadius: 28 }}>
        <img src={logo} alt="" width={MARK_SIZE - 36} height={MARK_SIZE - 36} style={{ objectFit: 'contain' }} />
      </div>
    );
  }
  return (
    <div style={{ ...CENTRED, ...size, paddingTop: 46 }}>
      <img
        src={svgUrl('-100 -100 200 200', crestArtwork(brewery))}
        alt=""
        {...size}
        style={{ position: 'absolute', top: 0, left: 0 }}
      />
      <OutlinedText
        text={initials(brewery.name)}
        fonts={fonts}
        weight={700}
        colour={inkOn(brewery.colour)}
        width={150}
        height={90}
        maxSize={70}
        centred
      />
    </div>
  );
}

/** The picture that goes with a link to a brewery's page: its own cover, logo and name. */
export async function breweryShareCard(brewery: Brewery): Promise<Response> {
  const [cover, logo] = await Promise.all([inlined(brewery.coverUrl), inlined(brewery.logoUrl)]);
  const fonts = new FontSet();
  const background = mix(brewery.colour, STOUT, 0.84);
  const facts = [brewery.city, plural(brewery.beerCount, 'beer'), 'Order direct'].filter(Boolean).join(' · ');
  const text = { fonts, width: 800 };
  const card = new ImageResponse(
    <div style={{ display: 'flex', flexDirection: 'column', width: '100%', height: '100%', background }}>
      <img src={cover ?? svgUrl('0 0 1200 400', coverArtwork(brewery))} alt="" width={1200} height={400} />
      <div style={{ display: 'flex', position: 'absolute', top: 320, left: 56 }}>
        <Mark brewery={brewery} logo={logo} fonts={fonts} />
      </div>
      <div
        style={{
          display: 'flex',
          flexDirection: 'column',
          justifyContent: 'center',
          gap: 10,
          height: 230,
          marginLeft: 346,
        }}
      >
        <OutlinedText {...text} text={brewery.name} weight={700} colour={CREAM} height={110} maxSize={72} />
        <OutlinedText
          {...text}
          text={facts}
          weight={500}
          colour={mix(CREAM, background, 0.2)}
          height={46}
          maxSize={32}
        />
      </div>
    </div>,
    { width: 1200, height: 630 },
  );
  const drawn = Buffer.from(await card.arrayBuffer());
  // A photograph makes a PNG of over a megabyte, and messaging apps show no picture that large.
  const { default: sharp } = await import('sharp');
  const png = cover ? await sharp(drawn).png({ palette: true, effort: 1 }).toBuffer() : drawn;
  return new Response(new Uint8Array(png), {
    headers: { 'Content-Type': 'image/png', 'Cache-Control': 'public, max-age=3600' },
  });
}
