\ x counts machines, so it is whole. y is tonnes of powder, and may be any amount.
maximize 4x + 3y
subject to
  floor: 2x + y <= 9
  power: 2x + 3y <= 14
  x integer
