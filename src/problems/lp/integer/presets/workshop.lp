\ The numbers are those of Bradley, Hax and Magnanti, Applied Mathematical Programming, chapter 9.
maximize 5x + 8y
subject to
  hours: x + y <= 6
  wood: 5x + 9y <= 45
  x, y integer
