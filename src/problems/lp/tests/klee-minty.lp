\ A squashed cube. Dantzig's rule visits all eight of its vertices.
maximize
  4 x + 2 y + z
subject to
  c1: x <= 5
  c2: 4 x + y <= 25
  c3: 8 x + 4 y + z <= 125
end
