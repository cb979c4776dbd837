\ No point meets all three constraints.
maximize
  x + y
subject to
  c1: x + 2 y <= 4
  c2: 3 x + y >= 9
  c3: -x + 2 y >= 0
end
