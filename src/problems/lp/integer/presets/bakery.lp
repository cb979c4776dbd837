\ x trays of buns and y trays of cakes.
maximize 3x + 4y
subject to
  flour: 2x + y <= 6
  oven: 2x + 3y <= 9
  x, y integer
