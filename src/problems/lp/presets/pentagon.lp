\ Variables are nonnegative unless a bounds section says otherwise.
maximize
  x + 2 y
subject to
  c1: x <= 4
  c2: y <= 3
  c3: x + y <= 5
end
