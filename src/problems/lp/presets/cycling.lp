\ From Chvatal, Linear Programming (1983). If ties go to the first row, Dantzig's rule cycles.
maximize
  10 x1 - 57 x2 - 9 x3 - 24 x4
subject to
  c1: 0.5 x1 - 5.5 x2 - 2.5 x3 + 9 x4 <= 0
  c2: 0.5 x1 - 1.5 x2 - 0.5 x3 + x4 <= 0
  c3: x1 <= 1
end
