\ Opening a depot has a fixed cost. Only an open depot can ship, at a cost for each tonne.
minimize 30 north + 22 south + 14 east + 2 x1 + 3 x2 + 5 x3
subject to
  demand: x1 + x2 + x3 >= 11
  c1: x1 <= 9 north
  c2: x2 <= 7 south
  c3: x3 <= 5 east
  north, south, east binary
