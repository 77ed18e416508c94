export { SignedInLayout as default } from '#components/shop/signed-in-layout.tsx';
