\ The region is not empty, but it slips between the whole points.
maximize x + y
subject to
  c1: 4x - 4y >= 1
  c2: 4x - 4y <= 3
  c3: x + y <= 4
  x, y integer
