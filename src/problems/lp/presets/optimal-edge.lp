\ The objective is parallel to c3, so that whole edge is optimal.
maximize
  x + y
subject to
  c1: x <= 4
  c2: y <= 3
  c3: x + y <= 5
end
