export { DetailSkeleton as default } from '#components/ui/skeleton.tsx';
