\ The path runs left and then turns upwards, so its first tangent leaves it.
minimize
  3 x - 2 y
subject to
  c1: x <= 10
  c2: y <= 4
  c3: -x + 3 y <= 10
end
