\ Two constraints, so the dual has two variables and can be drawn too.
maximize
  5 x1 + 4 x2
subject to
  wood: 2 x1 + x2 <= 10
  hours: x1 + 2 x2 <= 8
end
