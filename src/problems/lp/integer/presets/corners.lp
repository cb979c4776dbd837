\ It takes several cuts to reach a whole corner.
maximize 3x + 4y
subject to
  c1: 2x + 5y <= 18
  c2: 4x + 2y <= 17
  x, y integer
