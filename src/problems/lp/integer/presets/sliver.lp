\ No rounding of the relaxation's optimum is feasible, and the best whole point is far away.
maximize x + y
subject to
  c1: -8x + 10y <= 13
  c2: 2x - 2y <= -1
  x, y integer
