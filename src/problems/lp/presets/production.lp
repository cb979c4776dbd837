\ Two products share the hours of three plants.
maximize
  3 x1 + 5 x2
subject to
  c1: x1 <= 4
  c2: 2 x2 <= 12
  c3: 3 x1 + 2 x2 <= 18
end
