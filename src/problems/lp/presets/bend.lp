\ The path sets out to the right and then turns upwards, so its first tangent misses it by far.
maximize
  x + 3 y
subject to
  c1: x <= 4
  c2: y <= 4
  c3: -x + y <= 1
end
