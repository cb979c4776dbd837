\ Three walls meet along the optimal edge, so both optimal faces are segments.
maximize
  x + y + 0 z
subject to
  c1: x <= 1
  c2: y <= 1
  c3: x + y <= 2
  c4: z <= 1
end
