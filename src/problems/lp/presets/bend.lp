\ The path rises and then turns sharply left, so its first tangent leaves it.
maximize
  x + 10 y
subject to
  c1: x <= 8
  c2: y <= 4
  c3: x + 8 y <= 33
end
