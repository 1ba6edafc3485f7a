// The game's side of trader.gek: one reference, with two commands.
export const Player = {
  name: 'Courier',
  caps: 45,
  GetCaps() {
    return this.caps;
  },
  RemoveCaps(count) {
    this.caps -= count;
  },
};
