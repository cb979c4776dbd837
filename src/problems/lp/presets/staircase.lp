\ The origin is optimal and very degenerate, so the tableau needs pivots and several stairs.
maximize
  0 a + 0 b + 0 c + 0 d + 0 e + 0 f - g
subject to
  c1: -2 a - b + c + 2 e <= 0
  c2: e + f <= 0
  c3: -a + 2 b - c + d - e - f + g <= 0
  c4: 2 a - c + 2 e - 2 f - g <= 0
  c5: d + 2 e - f - g <= 0
  c6: a + b + c + d + e + f <= 6
end
