\ Every point is optimal, but no single edge of the first tableau leads into the wedge.
maximize
  0 x + 0 y
subject to
  c1: -x + y <= 0
  c2: x - 2 y <= 0
  c3: x <= 1
end
