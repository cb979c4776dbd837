\ A cube whose faces are tilted a little.
maximize
  0 x + 0 y + z
subject to
  c1: x <= 1
  c2: 0.25 x - y <= 0
  c3: 0.25 x + y <= 1
  c4: 0.25 y - z <= 0
  c5: 0.25 y + z <= 1
bounds
  y free
  z free
end
