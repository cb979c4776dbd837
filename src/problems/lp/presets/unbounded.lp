\ Nothing stops the objective from growing.
maximize
  x + y
subject to
  c1: -x + y <= 1
end
