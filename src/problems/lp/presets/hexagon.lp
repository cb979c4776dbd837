\ Variables are nonnegative unless a bounds section says otherwise.
maximize
  x + 0.4 y
subject to
  c1: -1.4 x + y <= 2.3
  c2: 0.15 x + y <= 4.6
  c3: 1.1 x + y <= 9.5
  c4: 1.7 x - y <= 8.5
end
