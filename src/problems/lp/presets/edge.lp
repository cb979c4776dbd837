\ A whole edge is optimal, and the dual optimum is unique.
maximize
  x + y
subject to
  c1: x + y <= 3
  c2: x <= 2
  c3: y <= 2
end
