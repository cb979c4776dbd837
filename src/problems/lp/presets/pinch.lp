\ Only the origin is feasible, and the dual optima form an endless cone.
maximize
  0 x + 0 y
subject to
  c1: -x + 2 y <= 0
  c2: x - y <= 0
end
