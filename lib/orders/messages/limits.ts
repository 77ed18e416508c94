export const MESSAGE_LIMITS = {
  characters: 2000,
  onAnOrder: 200,
  /** One side can send this many before the other has answered or dealt with them. */
  inARow: 10,
};
