\ The region is unbounded, but the objective is not.
minimize
  2 x + 3 y
subject to
  c1: x + 3 y >= 6
  c2: x + y >= 4
  c3: 4 x + y >= 6
end
