export const orders = Array.from({ length: 12 }, (_, n) => ({
  id: 1000 + n,
  customer: `Customer ${n + 1}`,
  total: 40 + ((n * 37) % 90),
}));
