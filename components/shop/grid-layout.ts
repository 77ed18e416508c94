// By itself, so that the loading page which shares it does not bring the cards' JavaScript a second time.
export const BEER_GRID = 'grid grid-cols-2 gap-x-3 gap-y-8 sm:grid-cols-3 sm:gap-x-5 lg:grid-cols-4';
