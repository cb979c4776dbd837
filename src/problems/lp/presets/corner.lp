\ Three walls meet at the optimum, so the dual optima form a segment.
maximize
  x + y
subject to
  c1: x <= 1
  c2: y <= 1
  c3: x + y <= 2
end
