\ The wall c4 passes through the corner where c2 and c3 meet.
maximize
  x + 2 y
subject to
  c1: x <= 4
  c2: y <= 3
  c3: x + y <= 5
  c4: x + 2 y <= 8
end
